import { nameSome, type Warning } from "@regrain/core";
import type { Place } from "./assignments.js";
import type { SbiOptions } from "./options.js";

/** The name of each code's group. A code that is coarser than the level cannot be divided, and stays whole. */
export function groupNames(
  places: ReadonlyMap<string, Place>,
  level: SbiOptions["level"],
  warn: (warning: Warning) => void,
): Map<string, string> {
  const all = [...places.values()];
  const name = level === "section" ? sectionName : digitNamer(all, Number(level));
  // A class without subclasses is as fine as the classification gets.
  const wanted = level === "section" ? 0 : Math.min(Number(level), 4);
  const coarse = [...places].filter(([, place]) => depthOf(place) < wanted).map(([code]) => code);
  if (coarse.length > 0) {
    warn({
      code: "coarse-codes",
      message: `The SBI codes ${nameSome(coarse.sort())} are coarser than ${level} digits, and stay undivided.`,
    });
  }
  return new Map([...places].map(([code, place]) => [code, name(place)]));
}

function depthOf(place: Place): number {
  if (place.kind === "named") return Infinity;
  if (place.kind === "digits") return place.digits.length;
  return place.kind === "section" ? 1 : 2;
}

function sectionName(place: Place): string {
  if (place.kind === "merged" && !place.section) return runName(place.first, place.last);
  return place.kind === "named" ? place.name : (place.section as string);
}

function digitNamer(places: readonly Place[], digits: number): (place: Place) => string {
  const long = places.filter((place) => place.kind === "digits").filter((code) => code.digits.length > 2);
  // The user's own spelling, so that the names match their coarse table.
  const dotted = long.filter((code) => code.dotted).length * 2 > long.length;
  const divisions = divisionNames(places);
  return (place) => {
    if (place.kind === "named") return place.name;
    if (place.kind === "section") return place.section;
    if (place.kind === "merged") return divisions[place.first];
    if (digits === 2) return divisions[Number(place.digits.slice(0, 2))];
    if (place.kind === "split") return place.digits + place.part;
    const kept = place.digits.slice(0, digits);
    return dotted ? kept.replace(/\d\d(?=\d)/g, "$&.") : kept;
  };
}

/** Groups cannot overlap, so a merged division takes in the divisions that it covers, and any other that it meets. */
function divisionNames(places: readonly Place[]): string[] {
  const joinsNext = new Uint8Array(100);
  for (const place of places) if (place.kind === "merged") joinsNext.fill(1, place.first, place.last);
  return Array.from(joinsNext, (_, division) => {
    const first = joinsNext.subarray(0, division).lastIndexOf(0) + 1;
    const last = joinsNext.indexOf(0, division);
    return runName(first, last);
  });
}

function runName(first: number, last: number): string {
  return [...new Set([first, last])].map((division) => String(division).padStart(2, "0")).join("-");
}
