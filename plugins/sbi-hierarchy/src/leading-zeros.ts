import { nameSome, RegrainError, type Warning } from "@regrain/core";
import { twins, zeroCodes } from "./zero-codes.js";

export type Zeros = "auto" | "kept" | "lost";

const PLAIN = /^\d{1,5}$/;
/** A division of one digit, as in 1.13, 1-3 or 8A. */
const SHORT_DIVISION = /^[1-9](\.\d|[A-Z]$| ?[-–_] ?\d\d?$)/i;

/**
 * The repaired spelling of each code that lost its leading zero, as spreadsheets make them do. A code is repaired if
 * only the reading with a zero is real. If both are, the other codes decide, and failing that the user must.
 */
export function restoreZeros(
  codes: readonly string[],
  zeros: Zeros,
  warn: (warning: Warning) => void,
): Map<string, string> {
  if (zeros === "kept") return new Map();
  const suspects = codes.filter((code) => zeroCodes.has(`0${code}`) || SHORT_DIVISION.test(code));
  const certain = new Set(suspects.filter((code) => !couldStand(code)));
  const witnesses = codes.filter((code) => !zeroCodes.has(`0${code}`) || certain.has(code));
  const width = witnesses.reduce((most, code) => Math.max(most, plainWidth(certain.has(code) ? `0${code}` : code)), 0);

  // A zero is implausible where it would make a code longer than any other.
  const short = suspects.filter((code) => !certain.has(code) && (width === 0 || code.length < width));
  const lost = [...certain, ...short.filter((code) => !twins.has(code))];
  const doubtful = short.filter((code) => twins.has(code));
  if (zeros === "lost") lost.push(...doubtful);
  else if (doubtful.length > 0 && (lost.length > 0 || !codes.some((code) => code.startsWith("0")))) {
    throw ambiguous(doubtful.sort());
  }

  const repairs = new Map(lost.sort().map((code) => [code, `0${code}`.replace(/([-–_] ?)(\d)$/, "$10$2")]));
  if (lost.length > 0) {
    warn({
      code: "leading-zero-restored",
      message:
        `A leading zero was put back on the SBI codes ${nameSome(lost)}, so that "${lost[0]}" is read as ` +
        `"${repairs.get(lost[0])}". Store codes as text to keep their zeros.`,
    });
  }
  return repairs;
}

/** Whether a code is real as it stands, or is a real one filled out with zeros, as 150 for division 15. */
function couldStand(code: string): boolean {
  return twins.has(code) || twins.has(code.replace(/0+$/, ""));
}

/** The length of a code that is written without dots. Any other spelling vouches for a bare division only. */
function plainWidth(code: string): number {
  return PLAIN.test(code) ? code.length : /\d\d/.test(code) ? 2 : 0;
}

function ambiguous(codes: readonly string[]): RegrainError {
  const [code] = codes;
  return new RegrainError(
    "ambiguous-code",
    `The SBI codes ${nameSome(codes)} may have lost a leading zero: "${code}" may be "0${code}". Add the ` +
      "option zeros=kept to take codes as they stand, or zeros=lost to put a zero before these, or settle them one " +
      `by one, as in assign=${code}:0${code}.`,
  );
}
