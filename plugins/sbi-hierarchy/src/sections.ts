export const EDITIONS = ["2008", "2025"] as const;
export type Edition = (typeof EDITIONS)[number];

// The divisions of sections A, B, C and so on. SBI 2008 shares them with NACE Rev. 2, and SBI 2025 with Rev. 2.1.
const SECTIONS: Record<Edition, string> = {
  2008: "01-03 05-09 10-33 35 36-39 41-43 45-47 49-53 55-56 58-63 64-66 68 69-75 77-82 84 85 86-88 90-93 94-96 97-98 99",
  2025: "01-03 05-09 10-33 35 36-39 41-43 46-47 49-53 55-56 58-60 61-63 64-66 68 69-75 77-82 84 85 86-88 90-93 94-96 97-98 99",
};

const SECTION_OF: Record<Edition, readonly string[]> = { 2008: byDivision("2008"), 2025: byDivision("2025") };

function byDivision(edition: Edition): string[] {
  const letters: string[] = [];
  for (const [position, range] of SECTIONS[edition].split(" ").entries()) {
    const [first, last = first] = range.split("-").map(Number);
    for (let division = first; division <= last; division++) letters[division] = String.fromCharCode(65 + position);
  }
  return letters;
}

/** The letter of a division's section, if the edition has that division. */
export function sectionOf(division: number, edition: Edition): string | undefined {
  return SECTION_OF[edition][division];
}

export function isSection(letter: string, edition: Edition): boolean {
  return SECTION_OF[edition].includes(letter);
}

/** The first and the last division of a section. */
export function divisionsOf(section: string, edition: Edition): [first: number, last: number] {
  return [SECTION_OF[edition].indexOf(section), SECTION_OF[edition].lastIndexOf(section)];
}
