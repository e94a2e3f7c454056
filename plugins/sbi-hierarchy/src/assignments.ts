import { RegrainError } from "@regrain/core";
import { type Code, parseCode } from "./code.js";
import type { Edition } from "./sections.js";

/** Where a code goes: to a place in the classification, or to a group that the user named. */
export type Place = Code | { readonly kind: "named"; readonly name: string };

/** Reads `CODE:PLACE+CODE:PLACE`. Commas already part the options of a SPEC, and a plus needs no quotes in a shell. */
export function parseAssignments(text: string, edition: Edition): Map<string, Place> {
  const places = new Map<string, Place>();
  for (const entry of text === "" ? [] : text.split("+")) {
    const [code, place, ...rest] = entry.split(":").map((part) => part.trim());
    if (!code || !place || rest.length > 0) {
      throw new RegrainError("bad-spec", `Cannot read "${entry}" in assign. Write it as in assign=NEC:96+HH:T.`);
    }
    if (places.has(code)) throw new RegrainError("bad-spec", `"${code}" is assigned twice. Keep one of the two.`);
    places.set(code, parsePlace(place, edition));
  }
  return places;
}

export function parsePlace(text: string, edition: Edition): Place {
  const code = parseCode(text, edition);
  if (code) return code;
  if (!/^\d/.test(text)) return { kind: "named", name: text };
  throw new RegrainError(
    "bad-spec",
    `Cannot assign to "${text}", which is not in SBI ${edition}. Give a code, or a name that starts with a letter.`,
  );
}
