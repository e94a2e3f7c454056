import { isIP } from "node:net";
import { RegrainError } from "@regrain/core";
import type { RedisOptions } from "ioredis";

export interface RedisAccess {
  /** `redis://[[USER]:PASSWORD@]HOST:PORT[/DATABASE]`, or `rediss://…` for TLS. */
  readonly url: string;
  /** PEM text of the authorities to trust for TLS, in place of Node's own list. */
  readonly ca?: string;
  /** How long Redis may stay silent before that is an error. The default is 5. */
  readonly connectSeconds?: number;
}

export interface Address {
  /** The URL without user and password: the only form that may be shown. */
  readonly label: string;
  readonly database: number;
  readonly options: Pick<RedisOptions, "host" | "port" | "db" | "username" | "password" | "tls">;
}

/** No failure quotes the URL, because a password may be anywhere in a malformed one. */
export function parseAddress({ url: text, ca }: RedisAccess): Address {
  if (!/^rediss?:\/\//i.test(text)) throw badUrl("it must start with redis:// or rediss://");
  if (!URL.canParse(text)) throw badUrl("it is not a URL");
  const url = new URL(text);
  const host = url.hostname.replace(/^\[(.*)\]$/, "$1");
  const port = Number(url.port);
  if (url.search || url.hash || !/^(\/\d{0,9})?$/.test(url.pathname)) {
    throw badUrl("only a database number may follow the port");
  }
  if (!host || !port) throw badUrl("it needs both a host and a port (often 6379)");
  const secure = url.protocol === "rediss:";
  if (ca !== undefined && !secure) throw badUrl("a certificate authority is given, but redis:// does not use TLS");
  const database = Number(url.pathname.slice(1));
  const tls = secure ? { ca, servername: isIP(host) ? undefined : host } : undefined;
  return {
    label: `${url.protocol}//${url.host}${database ? `/${database}` : ""}`,
    database,
    options: { host, port, db: database, username: unescaped(url.username), password: unescaped(url.password), tls },
  };
}

function unescaped(text: string): string | undefined {
  try {
    return decodeURIComponent(text) || undefined;
  } catch {
    throw badUrl("its user or password has a stray %");
  }
}

function badUrl(problem: string): RegrainError {
  return new RegrainError(
    "bad-queue-url",
    `Cannot use the queue's URL: ${problem}. Write redis://HOST:PORT, or rediss://:PASSWORD@HOST:PORT for TLS ` +
      "with a password, in which / ? # % become %2F %3F %23 %25.",
  );
}
