import type { Command } from "commander";

/** Flags that change no result. Leaving them out keeps reports identical between runs, and passwords out of them. */
const INCIDENTAL = /^--(out|json|workers|queue(-.+)?)$/;

/** The command line that repeats this run, for the report. */
export function repeatableCommand(command: Command): string {
  const typed = command.parent?.args ?? [];
  const kept: string[] = [];
  for (let at = 0; at < typed.length; at++) {
    const [flag, attached] = typed[at].split("=", 2);
    if (!INCIDENTAL.test(flag)) kept.push(typed[at]);
    else if (attached === undefined && command.options.find(({ long }) => long === flag)?.required) at++;
  }
  return ["regrain", ...kept, "--out", "DIR"].map(shellQuote).join(" ");
}

export function shellQuote(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
