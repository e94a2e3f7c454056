import { RegrainError } from "@regrain/core";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder. Check the path",
  EACCES: "permission is denied. Check who may use it",
  EPERM: "permission is denied. Check who may use it",
  EISDIR: "it is a folder. Name a file",
  ENOTDIR: "a part of the path is a file, not a folder. Check the path",
  EEXIST: "a file stands where a folder must be. Choose another path",
  ENAMETOOLONG: "the name is too long. Choose a shorter one",
  EROFS: "the disk is read-only. Choose another folder",
  ENOSPC: "the disk is full. Free some space, or choose a folder on another disk",
  EDQUOT: "your disk quota is used up. Free some space, or choose a folder on another disk",
  EFBIG: "a file would be larger than the system allows. Choose a folder on another disk",
};

export function errorCode(error: unknown): string | undefined {
  const code = error instanceof Error ? (error as NodeJS.ErrnoException).code : undefined;
  return typeof code === "string" ? code : undefined;
}

/** Words an error of the operating system for the user. Any other error comes back as it is. */
export function explainSystemError(error: unknown, action: "read" | "write", path: string): unknown {
  const code = errorCode(error);
  if (code === undefined || !(error instanceof Error && "syscall" in error)) return error;
  if (isLocked(code, error.syscall)) {
    const cause =
      code === "EPERM" ? "it is open in another program, or you may not replace it" : "it is locked by another program";
    const message = `Cannot ${action} ${path}: ${cause}. Close it there, as in a spreadsheet or a viewer, and try again.`;
    return new RegrainError("file-locked", message, { cause: error });
  }
  const tag = ["ENOSPC", "EDQUOT", "EFBIG"].includes(code) ? "disk-full" : `cannot-${action}`;
  return new RegrainError(tag, `Cannot ${action} ${path}: ${CAUSES[code] ?? error.message}.`, { cause: error });
}

/** Windows answers EPERM to moving a file that is open, or a folder that holds one. */
function isLocked(code: string, syscall: unknown): boolean {
  return (
    ["EBUSY", "ETXTBSY"].includes(code) || (code === "EPERM" && syscall === "rename" && process.platform === "win32")
  );
}

/** Runs `work`, blaming `path` for what the operating system refuses. */
export function writing<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw explainSystemError(error, "write", path);
  }
}
