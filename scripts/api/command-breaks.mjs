// Compares two reports of the command, as command-report.mjs writes them.

/** @typedef {Map<string, Record<string, string>>} Surface What a call can name, with the groups of its pattern. */

const COMMAND = /^## `(?<name>.+?) \[options\](?<operands>.*)`$/;
const FLAG = /^- `(?<names>-.*?)(?<value> [<[].*)?`(?<required> \(required\))?(: (?<choices>.*))?$/;
const CONTRIBUTION = /^- (?<name>\w+ `.+?`)(, which needs (?<needs>.*))?$/;
const OPTION = /^ {2}- (?<name>`.+?`): (?<type>.*); (required|default (?<fallback>.*))$/;
const NUMBERS = /^a (?<whole>whole )?number( from (?<min>\S+))?( up to (?<max>\S+))?$/;

/** @type {(report: string) => Surface} */
function surfaceOf(report) {
  /** @type {Surface} */
  const surface = new Map();
  let [owner, operands, first] = ["", "", ""];
  for (const line of report.split("\n")) {
    const [command, flag, contribution, option] = [COMMAND, FLAG, CONTRIBUTION, OPTION].map(
      (it) => it.exec(line)?.groups,
    );
    const heading = command ?? contribution;
    if (heading) {
      [owner, operands, first] = [heading.name, heading.operands, ""];
      surface.set(owner, heading);
    } else if (flag) {
      const value = shapeOf(flag.value);
      // A flag that comes to take several values would swallow the operand after it.
      const takes = operands || value === "" ? value : value.replace("...", "");
      const type = flag.choices ? `one of ${flag.choices}` : "text";
      for (const name of flag.names.split(", ")) {
        surface.set(`${owner} ${name}`, {
          owner,
          takes,
          several: value.match(/\.{3}/)?.[0] ?? "",
          type,
          required: flag.required,
        });
      }
    } else if (option) {
      first ||= option.name;
      surface.set(owner, { ...surface.get(owner), first });
      surface.set(`${owner} option ${option.name}`, { ...option, owner, required: option.fallback ? "" : "required" });
    } else if (/^\s*- /.test(line)) throw new Error(`This line of the command's report is not understood: ${line}`);
  }
  return surface;
}

/** @type {(usage?: string) => string} Without the names, which no call holds. */
const shapeOf = (usage = "") => usage.replace(/(?<=[<[]).*?(?=(\.{3})?[>\]])/g, "").trim();

/** @type {(list?: string) => string[]} */
const items = (list) => list?.split(", ") ?? [];

/** @type {(old: string, now: string) => boolean} Whether the second type of value takes all that the first did. */
function covers(old, now) {
  const [oldChoices, choices] = [old, now].map((type) => /^one of (.*)/.exec(type)?.[1]);
  if (oldChoices) return now === "text" || items(oldChoices).every((choice) => items(choices).includes(choice));
  const [was, is] = [old, now].map((type) => NUMBERS.exec(type)?.groups);
  if (!was || !is) return old === now;
  return (
    Boolean(was.whole || !is.whole) &&
    Number(is.min ?? -Infinity) <= Number(was.min ?? -Infinity) &&
    Number(is.max ?? Infinity) >= Number(was.max ?? Infinity)
  );
}

/** @type {(old: string, now: string) => boolean} */
function takesOperands(old, now) {
  const [was, is] = [old, now].map((usage) => shapeOf(usage).split(" ").filter(Boolean));
  return was.length <= is.length && is.every((shape, at) => shape === was[at] || shape.startsWith("["));
}

/** @type {(old: Record<string, string>, now: Record<string, string>) => (string | false | undefined)[]} */
const complaints = (old, now) => [
  !takesOperands(old.operands, now.operands) && "takes other operands",
  (old.takes !== now.takes || (old.several && !now.several)) && "takes another number of values",
  now.required && !old.required && "is now required",
  old.type && !covers(old.type, now.type) && `took ${old.type}, and now takes ${now.type}`,
  old.fallback && now.fallback && old.fallback !== now.fallback && `had the default ${old.fallback}`,
  old.first && old.first !== now.first && `no longer gives its bare value to ${old.first}`,
  items(now.needs).some((need) => !items(old.needs).includes(need)) && `now needs ${now.needs}`,
];

/**
 * What would break a call that was written against the released command.
 * @param {string} released
 * @param {string} current
 * @returns {string[]}
 */
export function commandBreaks(released, current) {
  const [before, after] = [surfaceOf(released), surfaceOf(current)];
  const changed = [...before].flatMap(([name, old]) => {
    const now = after.get(name);
    if (old.owner && !after.has(old.owner)) return [];
    return (now ? complaints(old, now).filter(Boolean) : ["is gone"]).map((complaint) => `${name} ${complaint}.`);
  });
  const demanded = [...after].filter(
    ([name, { owner, required }]) => required && before.has(owner) && !before.has(name),
  );
  return [...changed, ...demanded.map(([name]) => `${name} is new, and required.`)];
}
