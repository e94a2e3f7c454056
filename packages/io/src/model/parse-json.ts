const LIST_START = /^ {2}"(\w+)": \[$/;
const LIST_END = /^ {2}\],?$/;
const FLAT_ITEMS = /^ {4}(["\d-]|null)/;

/**
 * Parses any JSON, or throws a `SyntaxError`. A top-level list of numbers or strings that is spread over lines, as in
 * model.json, is parsed line by line, so the text may be longer than the longest string.
 */
export async function parseJson(batches: AsyncIterable<readonly string[]>): Promise<unknown> {
  const rest: string[] = [];
  const lists = new Map<string, unknown[]>();
  let list: unknown[] | undefined;
  let comma = false;
  for await (const lines of batches) {
    for (const line of lines) {
      if (list && (list.length > 0 || FLAT_ITEMS.test(line))) {
        const ends = LIST_END.test(line);
        if (list.length > 0 && comma === ends) throw new SyntaxError("a comma in a list is missing or out of place");
        if (!ends) {
          comma = line.endsWith(",");
          for (const item of JSON.parse(`[${comma ? line.slice(0, -1) : line}]`)) list.push(item);
          continue;
        }
      }
      rest.push(line);
      const name = LIST_START.exec(line)?.[1];
      list = name === undefined ? undefined : [];
      if (name !== undefined && list) lists.set(name, list);
    }
  }
  const parsed: unknown = JSON.parse(rest.join("\n"));
  const taken = [...lists].filter(([, items]) => items.length > 0);
  return taken.length > 0 ? { ...(parsed as object), ...Object.fromEntries(taken) } : parsed;
}
