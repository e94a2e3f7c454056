import { isRegrainError, type Registry, type Result, unwrap } from "@regrain/core";
import type { CheckName, CheckOptions, Outcome } from "./types.js";

/** A check passes by returning. They run in the order of their keys. */
export type Checks = Partial<Record<CheckName, () => void>>;

export interface Context {
  readonly registry: Registry;
  readonly options: CheckOptions;
  readonly seed: number;
  /** The SPECs of the models that are tried. */
  readonly models: readonly string[];
}

/** Ends a check. */
export class Verdict extends Error {
  readonly status: "failed" | "blocked" | "unclaimed";

  constructor(status: Verdict["status"], message: string) {
    super(message);
    this.status = status;
  }
}

export function judge(check: () => void): Pick<Outcome, "status" | "message"> {
  try {
    check();
    return { status: "passed" };
  } catch (error) {
    const { status, message } = verdictOf(error);
    return { status, message };
  }
}

function verdictOf(error: unknown): Verdict {
  return error instanceof Verdict ? error : new Verdict("failed", isRegrainError(error) ? error.message : `${error}`);
}

/** Runs `work` on each item, and says on which one it went wrong. A failure outweighs an item that was blocked. */
export function onEach<T extends { readonly label: string }>(items: readonly T[], work: (item: T) => void): void {
  let blocked = items.length === 0 ? new Verdict("blocked", "There is nothing to try it on.") : undefined;
  for (const item of items) {
    try {
      work(item);
    } catch (error) {
      const { status, message } = verdictOf(error);
      const verdict = new Verdict(status, `On ${item.label}: ${message}`);
      if (status === "failed") throw verdict;
      blocked ??= verdict;
    }
  }
  if (blocked) throw blocked;
}

/** The value of a result. A plugin may refuse an input, but then nothing has been checked. */
export function accepted<T>(result: Result<T>, cure: string): T {
  const { _tag: tag } = result ?? {};
  if (tag !== "Left" && tag !== "Right") throw new Verdict("failed", "it must return ok(…) or fail(…).");
  if (result._tag === "Left" && result.left.code !== "plugin-fault") {
    throw new Verdict("blocked", `it refused: ${result.left.message} ${cure}`);
  }
  return unwrap(result);
}
