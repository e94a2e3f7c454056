// Writes the generated parts of the docs. With --check it writes nothing, and fails if any is stale.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { conclude, stop } from "./report.mjs";
import { ROOT } from "./workspace.mjs";

const DECIMAL = /(\d+\.\d+|\d+(?=%))/;

/**
 * Whether two texts are the same but for one unit in the last place of decimals and percentages, by which machines may differ.
 * @type {(a: string, b: string) => boolean}
 */
export function agree(a, b) {
  const [ours, theirs] = [a.split(DECIMAL), b.split(DECIMAL)];
  /** @type {(part: string, at: number) => boolean} */
  const isClose = (part, at) =>
    at % 2 === 1 && Math.abs(Number(part) - Number(theirs[at])) < 1.5 * 10 ** -(part.split(".")[1]?.length ?? 0);
  return ours.length === theirs.length && ours.every((part, at) => part === theirs[at] || isClose(part, at));
}

/**
 * Puts each text between `<!-- NAME:start -->` and `<!-- NAME:end -->`.
 * @param {string} page
 * @param {Record<string, string>} sections
 */
export function withSections(page, sections) {
  return Object.entries(sections).reduce((text, [name, content]) => {
    const [opening, closing] = [`<!-- ${name}:start -->`, `<!-- ${name}:end -->`];
    const [start, end] = [text.indexOf(opening), text.indexOf(closing)];
    if (start < 0 || end < start) throw new Error(`The page must hold ${opening} and then ${closing}.`);
    return `${text.slice(0, start)}${opening}\n\n${content}\n\n${text.slice(end)}`;
  }, page);
}

/** Make one before the slow work, so that a wrong call ends at once. Paths are relative to the repository. */
export class Generated {
  #command = `node ${path.relative(ROOT, process.argv[1])}`;
  #check;
  /** @type {string[]} */
  #stale = [];

  constructor(flags = process.argv.slice(2)) {
    if (flags.some((flag) => flag !== "--check")) stop(`Usage: ${this.#command} [--check]`);
    this.#check = flags.length > 0;
  }

  /**
   * Returns the text that stands: the stored one if it agrees. Whatever is derived from that does not vary by machine.
   * @param {string} file
   * @param {string} text
   */
  file(file, text) {
    const place = path.resolve(ROOT, file);
    const stored = existsSync(place) ? readFileSync(place, "utf8") : undefined;
    if (!this.#check) writeFileSync(place, text);
    else if (stored !== undefined && agree(stored, text)) return stored;
    else this.#stale.push(`${file} is stale. Run \`${this.#command}\` and commit the result.`);
    return text;
  }

  /**
   * @param {string} file
   * @param {Record<string, string>} sections
   */
  sections(file, sections) {
    this.file(file, withSections(readFileSync(path.resolve(ROOT, file), "utf8"), sections));
  }

  finish() {
    conclude(this.#stale, this.#check ? "The generated docs are current." : "The generated docs are written.");
  }
}
