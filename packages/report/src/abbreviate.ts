import { shorten } from "./format.js";

/** So many characters of what sets a name apart must be left. */
const TELLING = 3;

/**
 * Shortens any of `names` to `most` characters, so that different names stay different. A name loses its end, or else
 * the middle of the start that it shares with another: `Aggl…Haarlem`, `Aggl…Leiden`. The last resort is a number.
 */
export function abbreviator(names: Iterable<string>, most: number): (name: string) => string {
  const room = Math.floor(most);
  const sorted = [...new Set(names)].sort();
  const taken = new Set(sorted.filter((name) => [...name].length <= room));
  const labels = new Map<string, string>();
  for (const [place, name] of sorted.entries()) {
    if ([...name].length <= room) continue;
    const shared = Math.max(sharedStart(name, sorted[place - 1]), sharedStart(name, sorted[place + 1]));
    const wanted = cut([...name], shared, room);
    let label = wanted;
    for (let copy = 2; taken.has(label); copy++) label = `${shorten(wanted, room - `#${copy}`.length)}#${copy}`;
    taken.add(label);
    labels.set(name, label);
  }
  return (name) => labels.get(name) ?? name;
}

function sharedStart(name: string, other = ""): number {
  const [own, others] = [[...name], [...other]];
  const length = own.findIndex((character, at) => character !== others[at]);
  return length < 0 ? own.length : length;
}

function cut(characters: readonly string[], shared: number, room: number): string {
  if (shared + TELLING < room) return shorten(characters.join(""), room);
  const head = Math.floor(room / 4);
  const rest = room - head - 1;
  const word = characters.findLastIndex((character, at) => at < shared && /[\s\p{P}]/u.test(character)) + 1;
  const from = word > head && shared - word + TELLING < rest ? word : Math.min(shared, characters.length - rest);
  return `${characters.slice(0, head).join("")}…${shorten(characters.slice(from).join(""), rest)}`;
}
