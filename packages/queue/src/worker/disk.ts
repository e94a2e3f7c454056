import { Unfit } from "./unfit.js";

const FULL = ["disk-full", "ENOSPC", "EDQUOT", "EFBIG"];

/** Runs `work`, which writes `file`, and words a failure to do so as this worker's. */
export async function storing(file: string, where: string, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    const { code = "", path, cause } = error as NodeJS.ErrnoException;
    if (FULL.includes(code)) throw new Unfit(`has no room in ${where}`);
    if (code !== "cannot-write" && path !== file) throw error;
    throw new Unfit(`cannot write to ${where} (${(cause as NodeJS.ErrnoException | undefined)?.code ?? code})`);
  }
}
