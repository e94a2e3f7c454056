import type { PartName } from "../schedule.js";
import type { SectionName } from "./sections.js";

/** The parts that each section draws on. */
const SOURCES: Readonly<Record<SectionName, readonly PartName[]>> = {
  sectors: ["nationalSectors"],
  map: ["nationalMap"],
  largest: ["nationalLargest"],
  sample: ["nationalSample"],
  errors: ["nationalSectors", "nationalMap"],
  balancing: ["balancing"],
  commands: ["commands"],
  peers: ["peers"],
  agreement: ["peers", "model"],
  stress: ["failures"],
  oneShock: ["oneShock"],
  steps: ["model", "scores", "topPairs", "clustering", "linkage", "read", "write"],
  models: ["conditional"],
  vectors: ["vectors"],
  targets: [
    "model",
    "peers",
    "clustering",
    "manySamples",
    "sweep",
    "startUp",
    "conditional",
    "commands",
    "read",
    "failures",
  ],
  nationalTargets: [
    "nationalSectors",
    "nationalMap",
    "nationalSample",
    "nationalRelease",
    "nationalCells",
    "balancing",
  ],
};

type Sections = Readonly<Record<SectionName, string>>;

/** The sections that have anything to show. */
export function shownSections(sections: Sections, ran: readonly PartName[]): string[] {
  return (Object.keys(SOURCES) as SectionName[])
    .filter((name) => SOURCES[name].some((part) => ran.includes(part)))
    .map((name) => `## ${name}\n\n${sections[name]}`);
}

/** Replaces the marked sections whose parts all ran. The others may be another machine's, so each names its own. */
export function renewPage(page: string, sections: Sections, ran: readonly PartName[], machine: string): string {
  return page.replace(/<!-- (\w+) -->[\s\S]*?<!-- \/\1 -->/g, (old, name: SectionName) =>
    SOURCES[name]?.every((part) => ran.includes(part))
      ? `<!-- ${name} -->\n\n${sections[name]}\n\n<sub>${machine}</sub>\n\n<!-- /${name} -->`
      : old,
  );
}
