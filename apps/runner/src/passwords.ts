import type { Command } from "commander";

/** Also with one slash, as it stands after it was taken for a path. PASSWORD is the placeholder in our own advice. */
const CREDENTIALS = /(rediss?:[/\\]+)\S*(?<!:PASSWORD)@/gi;
const IN_QUERY = /(rediss?:[/\\]+\S*password=)[^\s"']+/gi;

export function hideQueuePasswords(text: string): string {
  return text.replace(CREDENTIALS, "$1***@").replace(IN_QUERY, "$1***");
}

/** Taken for a SPEC or a path, a URL could be quoted in pieces, stored in a report, or become a folder's name. */
export function refuseStrayPasswords(command: Command, words: readonly string[]): void {
  const stray = words.findIndex(
    (word, at) =>
      /rediss?:\/\/.*(@|password=)/is.test(word) && !word.startsWith("--queue=") && words[at - 1] !== "--queue",
  );
  if (stray < 0) return;
  const flag = /^--[\w-]+(?==)/.exec(words[stray])?.[0] ?? /^--[\w-]+$/.exec(words[stray - 1])?.[0];
  command.error(
    `error: A Redis URL was given ${flag ? `to ${flag}` : "without its flag"}. It belongs to --queue, or in REGRAIN_QUEUE.`,
  );
}
