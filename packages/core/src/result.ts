import { type Either, flatMap, isLeft, left, right } from "fp-ts/lib/Either.js";
import { worded } from "./wording/wording.js";

/** An expected failure: `code` is a stable kebab-case tag, and `message` gives the cause and the cure. */
export interface Failure {
  readonly code: string;
  readonly message: string;
}

/** Something that the user should know, though the work went on. */
export interface Warning {
  readonly code: string;
  readonly message: string;
}

export type Result<T> = Either<Failure, T>;

// A shared symbol, because `instanceof` fails for a plugin that has its own copy of this package.
const BRAND = Symbol.for("regrain.RegrainError");

/** A `Failure` in flight, where a `Result` cannot be returned. */
export class RegrainError extends Error implements Failure {
  override readonly name = "RegrainError";
  readonly code: string;

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(worded(message), options);
    this.code = code;
    Object.defineProperty(this, BRAND, { value: true });
  }
}

export function isRegrainError(error: unknown): error is RegrainError {
  return error instanceof Error && BRAND in error;
}

export function ok<T>(value: T): Result<T> {
  return right(value);
}

export function fail(code: string, message: string): Result<never> {
  return left({ code, message: worded(message) });
}

/** The value of a result. A failure is thrown as a `RegrainError`. */
export function unwrap<T>(result: Result<T>): T {
  if (isLeft(result)) throw new RegrainError(result.left.code, result.left.message);
  return result.right;
}

/** Goes on with a result's value, or passes its failure on. */
export function andThen<A, B>(result: Result<A>, next: (value: A) => Result<B>): Result<B> {
  return flatMap(result, next);
}

/** The reverse of `unwrap`. Any other exception is a bug, and passes through. */
export function attempt<T>(work: () => T): Result<T> {
  try {
    return ok(work());
  } catch (error) {
    return asFailure(error);
  }
}

export function attemptAsync<T>(work: () => Promise<T>): Promise<Result<T>> {
  return Promise.resolve().then(work).then(ok, asFailure);
}

function asFailure(error: unknown): Result<never> {
  if (isRegrainError(error)) return fail(error.code, error.message);
  throw error;
}
