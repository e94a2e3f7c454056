import { expect, test } from "vitest";
import { parseAddress } from "../src/wire/address.js";

test("a URL gives the options of a connection, and a label without credentials", () => {
  expect(parseAddress({ url: "rediss://ann:p%2Fss@queue.invalid:6380/2", ca: "PEM" })).toEqual({
    label: "rediss://queue.invalid:6380/2",
    database: 2,
    options: {
      host: "queue.invalid",
      port: 6380,
      db: 2,
      username: "ann",
      password: "p/ss",
      tls: { ca: "PEM", servername: "queue.invalid" },
    },
  });
  expect(parseAddress({ url: "redis://[::1]:7000" }).options).toEqual({ host: "::1", port: 7000, db: 0 });
});

test.each([
  "",
  "redis://",
  "redis:///0",
  "redis://:secret@queue.invalid",
  "redis://:secret@queue.invalid:0",
  "secret@queue.invalid:7000",
  "http://:secret@queue.invalid:7000",
  "redis://:secret/x@queue.invalid:7000",
  "redis://secret:12/x@queue.invalid:7000",
  "redis://secret:12#x@queue.invalid:7000",
  "redis://:secret%@queue.invalid:7000",
  "redis://queue.invalid:7000?password=secret",
])("%j gets no default address, and is not quoted", (url) => {
  const refusal = { code: "bad-queue-url", message: expect.not.stringContaining("secret") };
  expect(() => parseAddress({ url })).toThrow(expect.objectContaining(refusal));
});

test("a certificate authority without TLS is an error, not a silent plain connection", () => {
  expect(() => parseAddress({ url: "redis://queue.invalid:7000", ca: "PEM" })).toThrow(/does not use TLS/);
});
