import { parseCode } from "./code.js";
import type { Edition } from "./sections.js";
import { type Span, spanOf } from "./span.js";

/** The A*38 layout of NACE Rev. 2 gives these runs of divisions letters of their own. */
const SUBSECTIONS = new Map(
  `CA:10-12 CB:13-15 CC:16-18 CD:19 CE:20 CF:21 CG:22-23 CH:24-25 CI:26 CJ:27 CK:28 CL:29-30 CM:31-33 JA:58-60 JB:61
   JC:62-63 MA:69-71 MB:72 MC:73-75 QA:86 QB:87-88`
    .split(/\s+/)
    .map((entry) => entry.split(":") as [string, string]),
);

/** T stands for "to", as in C10T12 and BTE. */
const RANGE = /^([A-Z]?[\d.]+|[A-Z]) ?[-‐-—_T] ?([A-Z]?[\d.]+|[A-Z])$/;

/** What a label of the coarse table covers: a code, or a range of codes. CPA_ marks Eurostat's products. */
export function parseLabel(written: string, edition: Edition): Span | undefined {
  const label = written.trim().toUpperCase().replace(/^CPA_/, "");
  const text = (edition === "2008" && SUBSECTIONS.get(label)) || label;
  const [first, last = first] = (RANGE.exec(text)?.slice(1) ?? [text]).map((end) => {
    // No division has one digit, so such a one has lost its zero.
    const code = parseCode(end.replace(/^\d(?!\d)/, "0$&"), edition);
    return code ? spanOf(code, edition) : null;
  });
  return first && last && first.first <= last.first ? { ...first, last: last.last } : undefined;
}
