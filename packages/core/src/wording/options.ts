/** Advice that has no counterpart word for word. */
const PHRASES: readonly (readonly [forCommand: string, forLibrary: string])[] = [
  ["load its plugin (--plugin)", "add its plugin to `plugins`"],
  ["Load it with --plugin", "Import it, and add it to `plugins`"],
  ["Ask for fewer (--top)", "Ask for fewer"],
  ["with --out.", "to write to."],
  ["Give --out a folder", "Name a folder"],
  ["--aggregate column:group", '`aggregations: ["column:group"]`'],
  ['"--reveal purchases"', '`reveal: ["purchases"]`'],
  ['"--reveal sales"', '`reveal: ["sales"]`'],
  ["the run's --plugin flags", "the run's plugins"],
  ["Write the output there (--out)", "Put `stateDirectory` there"],
  ["benchmark --predictions NAME=FILE", "a benchmark's `predictions`"],
  ["the model.json that `regrain reconstruct --out DIR` writes", "a file that writeModel() or save() wrote"],
  ["run `regrain reconstruct` again", "reconstruct it again"],
  ["is for `regrain sample`", "is for readModel() or load()"],
  ["ask `regrain query`", "ask query()"],
];

/** Any other flag's option is its name in camelCase. */
const RENAMED: Readonly<Record<string, string>> = {
  aggregate: "aggregation",
  excludeGroup: "excludeGroups",
  metric: "metrics",
  node: "partnersOf",
  queueCa: "ca",
  queueSharedDisk: "sharedDisk",
  queueWait: "waitSeconds",
  target: "targets",
};

/** Messages give values to these options alone. */
const TAKES_LIST = /^(excludeGroups|reveal)$|(where|select|exclude)$/i;
const TAKES_NUMBER = /^(top|samples|workers)$|headerRow$/i;
const TAKES_TEXT = /^(trust|model|split|mirrored|matrixRows)$|(column|layout|decimal|range|unit)$/i;

/** After a flag, these go on with the sentence. */
const PROSE = /^(a|and|cannot|chooses|does|for|if|is|must|names|needs|or|swapped|takes|to)$/;

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const COMMAND = "`regrain [^`]*`";
const WORD = String.raw`(?!--)[\p{L}\p{N}_:=+.-]*[\p{L}\p{N}_:]`;
/** A flag with what may be its value. The user's quoted text and a whole command are matched only to be passed over. */
const FLAG = new RegExp(
  String.raw`${QUOTED}|${COMMAND}|(?<=^|[ (])--([a-z]+(?:-[a-z]+)*)(?![\w/\\-]|\.\w)(?: (${QUOTED}(?: ${QUOTED})*|${WORD}))?`,
  "gu",
);

/** A repeated flag, once each has become a list of its own. */
const REPEATED = /`(\w+): \[[^`]*\]`(?: `\1: \[[^`]*\]`)+/g;

/** Turns `give --trust nodes` into ``give `trust: "nodes"` ``. */
export function inOptions(message: string): string {
  const rephrased = PHRASES.reduce((text, [from, to]) => text.replaceAll(from, to), message);
  return rephrased.replace(FLAG, asOption).replace(REPEATED, (lists) => lists.replace(/\]` `\w+: \[/g, ", "));
}

function asOption(match: string, flag?: string, next?: string): string {
  if (flag === undefined) return match;
  const camel = flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  const option = Object.hasOwn(RENAMED, camel) ? RENAMED[camel] : camel;
  if (next === undefined || /^(ID|FILE|DIR)$/.test(next)) return `\`${option}\``;
  const value = PROSE.test(next) ? undefined : valueFor(option, next);
  return value === undefined ? `\`${option}\` ${next}` : `\`${option}: ${value}\``;
}

function valueFor(option: string, words: string): string | undefined {
  const texts = (words.match(new RegExp(QUOTED, "g")) ?? [JSON.stringify(words)]).join(", ");
  if (TAKES_LIST.test(option)) return `[${texts}]`;
  if (TAKES_NUMBER.test(option)) return /^\d+$/.test(words) ? words : undefined;
  return TAKES_TEXT.test(option) ? texts : undefined;
}
