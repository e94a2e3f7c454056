import { isRegrainError, RegrainError } from "@regrain/core";

/** An error as plain data. Structured cloning alone would drop its class and its code. */
export interface ErrorRecord {
  /** Whether it was a `RegrainError`. */
  readonly expected: boolean;
  readonly name: string;
  readonly message: string;
  readonly stack?: string;
  readonly details: Readonly<Record<string, string | number>>;
  readonly cause?: ErrorRecord;
}

const DETAILS = ["code", "errno", "syscall", "path", "dest"];
/** A chain of causes may be a loop. */
const MOST_CAUSES = 4;

export function describeError(thrown: unknown): ErrorRecord {
  return describe(thrown, MOST_CAUSES);
}

function describe(thrown: unknown, causes: number): ErrorRecord {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  const details: Record<string, string | number> = {};
  for (const key of DETAILS) {
    const value: unknown = Reflect.get(error, key);
    if (typeof value === "string" || typeof value === "number") details[key] = value;
  }
  const { name, message, stack } = error;
  const cause = error.cause !== undefined && causes > 0 ? describe(error.cause, causes - 1) : undefined;
  return { expected: isRegrainError(error), name, message, stack, details, cause };
}

export function reviveError({ expected, name, message, stack, details, cause }: ErrorRecord): Error {
  const options = cause && { cause: reviveError(cause) };
  const error = expected ? new RegrainError(String(details.code), message, options) : new Error(message, options);
  for (const key of DETAILS) if (key in details) Reflect.set(error, key, details[key]);
  if (error.name !== name) Reflect.set(error, "name", name);
  if (stack !== undefined) error.stack = stack;
  return error;
}

/** How a job ended. */
export type Outcome = { readonly output: unknown } | { readonly error: ErrorRecord };

export function closedError(): RegrainError {
  return new RegrainError("cancelled", "The work was stopped before it was done.");
}
