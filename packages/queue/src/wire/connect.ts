import type { EventEmitter } from "node:events";
import { RegrainError } from "@regrain/core";
import { type Command, Redis, type RedisOptions } from "ioredis";
import { milliseconds } from "../options.js";
import type { Address } from "./address.js";

/** The first version with XADD NOMKSTREAM. */
const OLDEST_REDIS = [6, 2];
const RETRY_MS = 250;
const CLOSED = "Connection is closed";

/** When ioredis gives up on a server that accepts connections but is silent, it leaves commands pending for ever. */
class Connection extends Redis {
  readonly #pending = new Set<Command>();

  constructor(options: Omit<RedisOptions, "replyMapping">) {
    super(options);
    this.on("end", () => {
      for (const command of this.#pending) command.reject(new Error(CLOSED));
    });
  }

  override sendCommand(...args: Parameters<Redis["sendCommand"]>): unknown {
    const [command] = args;
    const settled = (): boolean => this.#pending.delete(command);
    this.#pending.add(command);
    command.promise.then(settled, settled);
    return super.sendCommand(...args);
  }
}

/**
 * Opens a connection, or throws within `seconds`. After a later break, a worker reconnects `forever`;
 * a coordinator gives up when `seconds` have passed, and its commands then fail.
 */
export async function connect(address: Address, seconds: number, forever = false): Promise<Redis> {
  const patience = milliseconds(seconds);
  let connected = false;
  let brokenAt = 0;
  const redis = new Connection({
    ...address.options,
    lazyConnect: true,
    // RESP2 has no message by which a server could send the client to another address.
    protocol: 2,
    connectTimeout: patience,
    disconnectTimeout: RETRY_MS,
    socketTimeout: forever ? undefined : patience,
    maxRetriesPerRequest: null,
    retryStrategy(attempt: number): number | null {
      if (attempt === 1) brokenAt = Date.now();
      return connected && (forever || Date.now() - brokenAt < patience) ? RETRY_MS : null;
    },
  });
  try {
    const info = redis.connect().then(() => redis.info("server"));
    checkVersion(await opened(redis, info, seconds));
    connected = true;
    return redis;
  } catch (error) {
    redis.disconnect();
    throw explain(address, error as Error);
  }
}

/** Waits for `opening`, but fails at the client's first error or after `seconds`. */
export async function opened<T>(client: EventEmitter, opening: Promise<T>, seconds: number): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  // The listener stays, so that ioredis never prints an error itself: those of AUTH hold the password.
  const failure = new Promise<never>((_, reject) => {
    client.on("error", reject);
    timer = setTimeout(() => reject(new Error(`no answer in ${seconds} s`)), milliseconds(seconds));
  });
  try {
    return await Promise.race([failure, opening]);
  } finally {
    clearTimeout(timer);
  }
}

function checkVersion(info: string): void {
  const [major, minor] = (/redis_version:(\S+)/.exec(info)?.[1] ?? "").split(".").map(Number);
  if (major < OLDEST_REDIS[0] || (major === OLDEST_REDIS[0] && minor < OLDEST_REDIS[1])) {
    throw new Error(`it is version ${major}.${minor}, and ${OLDEST_REDIS.join(".")} or later is needed`);
  }
}

export function isRedisError(error: unknown): error is Error {
  return error instanceof Error && (error.name === "ReplyError" || error.message.startsWith(CLOSED));
}

/** The original error is left out on purpose, as it may hold the password. */
export function explain({ label, options }: Address, error: Error): RegrainError {
  const code = String(Reflect.get(error, "code") ?? "");
  const text = (error.message || code).trim().replace(/\.$/, "");
  const reason = options.password ? text.replaceAll(options.password, "***") : text;
  if (/^(NOAUTH|WRONGPASS)/.test(text)) {
    const problem = options.password ? "refused the user or password" : "needs a password";
    return new RegrainError("queue-refused", `Redis at ${label} ${problem}. Write it as ${withPassword(label)}.`);
  }
  if (error.name === "ReplyError") {
    const cure = /\bOOM\b/.test(text) ? "Raise its maxmemory." : "Check its configuration and the URL.";
    return new RegrainError("queue-refused", `Redis at ${label} refused a command: ${reason}. ${cure}`);
  }
  const cure = /CERT|SIGNATURE/.test(code)
    ? "Use the host name in its certificate, and name the authority that signed it (--queue-ca FILE)."
    : "Check that it runs, and the host, the port and the scheme (rediss:// for TLS, redis:// without).";
  return new RegrainError("queue-unreachable", `Cannot reach Redis at ${label}: ${reason}. ${cure}`);
}

function withPassword(label: string): string {
  return label.replace("//", "//[USER]:PASSWORD@");
}
