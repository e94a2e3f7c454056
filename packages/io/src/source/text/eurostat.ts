import type { Row } from "../grid.js";

const HEADER = /^((?:[\w-]+,)+[\w-]+)\\[\w-]+ *\t/;

/** Eurostat's TSV packs its dimensions into the first column, under a header like `freq,unit,geo\TIME_PERIOD`. */
export function packedDimensions(firstLine: string): string[] | undefined {
  return HEADER.exec(firstLine)?.[1].split(",");
}

/** Gives each dimension a column of its own. */
export async function* unpack(batches: AsyncIterable<Row[]>, dimensions: readonly string[]): AsyncGenerator<Row[]> {
  for await (const rows of batches) {
    yield rows.map(({ line, cells: [packed, ...rest] }) => ({
      line,
      cells: [...(line === 1 ? dimensions : String(packed).split(",")), ...rest],
    }));
  }
}
