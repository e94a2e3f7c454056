/** A row's label and a column's that name one node, and the id that they have in common. */
export interface Twins {
  readonly row: string;
  readonly column: string;
  readonly id: string;
}

/** Takes from a label what all labels of its side have and the other side's lack. */
export type Trim = (label: string) => string;

export interface Respelling {
  readonly twins: readonly Twins[];
  /** Set if the twins differ by more than `loosen` drops. */
  readonly trims?: { readonly row: Trim; readonly column: Trim };
}

const LONGEST_AFFIX = 16;
const SAMPLE = 200;
const AS_IT_IS: Trim = (label) => label;
const CODE_ONLY: Trim = (label) => /^(?:[^\s:]+(?=:)|(?:\S*\d\S*|[A-Z_]+)(?=\s))/.exec(label)?.[0] ?? label;

/** Drops what programs change in a label: case, leading zeros, pandas' ".0", R's X and points, and the second C of C10-C12. */
export function loosen(label: string): string {
  return label
    .toLowerCase()
    .replace(/^x?0*(?=\d)/, "")
    .replace(/^(\d+)\.0+$/, "$1")
    .replace(/[\p{P}\s]+/gu, ".")
    .replace(/^([a-z])(\d+)\.\1(?=\d)/, "$1$2.");
}

/**
 * Pairs off the labels that stand on one side only. They may differ as `loosen` allows, and by a prefix, a suffix or a
 * description that a whole side has: `TTL_01` and `D01`. It takes `least` pairs to believe in that.
 */
export function matchSpellings(rows: readonly string[], columns: readonly string[], least: number): Respelling {
  const [down, across] = [rows, columns].map((labels) =>
    trimsOf(labels).map((trim) => ({ trim, keys: keysOf(labels, trim) })),
  );
  const trials = down.flatMap((row) =>
    across.map((column) => ({ row, column, keys: [...row.keys.keys()].filter((key) => column.keys.has(key)) })),
  );
  const [plain] = trials;
  const most = trials.reduce((best, trial) => (trial.keys.length > best.keys.length ? trial : best));
  // Final demand and value added have no twins, and may outnumber a few sectors.
  const needed = Math.max(least, Math.min(rows.length, columns.length) / 3);
  const best = most.keys.length - plain.keys.length >= needed ? most : plain;
  const twins = best.keys.map((key) => {
    const [row = "", column = ""] = [best.row.keys.get(key), best.column.keys.get(key)];
    return { row, column, id: fuller(best.row.trim(row), best.column.trim(column)) };
  });
  return best === plain ? { twins } : { twins, trims: { row: best.row.trim, column: best.column.trim } };
}

/** The labels by their trimmed and loosened form, where that is one label's alone. */
function keysOf(labels: readonly string[], trim: Trim): Map<string, string> {
  const keys = new Map<string, string>();
  const repeated = new Set<string>();
  for (const label of labels) {
    const key = loosen(trim(label));
    if (keys.has(key)) repeated.add(key);
    keys.set(key, label);
  }
  for (const key of repeated) keys.delete(key);
  return keys;
}

/** The ways to trim a side, from the mildest up. */
function trimsOf(labels: readonly string[]): Trim[] {
  const sample = labels.slice(0, SAMPLE);
  const common = (affixOf: (label: string, length: number) => string | undefined): string[] => {
    const counts = new Map<string, number>();
    for (let length = 1; length <= LONGEST_AFFIX; length++) {
      for (const label of sample) {
        const affix = length < label.length ? affixOf(label, length) : undefined;
        if (affix !== undefined) counts.set(affix, (counts.get(affix) ?? 0) + 1);
      }
    }
    return [...counts].filter(([, count]) => count >= Math.max(2, sample.length / 3)).map(([affix]) => affix);
  };
  const prefixes = common((label, length) => (canPart(label, length) ? label.slice(0, length) : undefined));
  const suffixes = common((label, length) =>
    canPart(label, label.length - length) ? label.slice(-length) : undefined,
  );
  const trims = [AS_IT_IS, ...prefixes.map(withoutPrefix), ...suffixes.map(withoutSuffix)];
  if (sample.filter((label) => CODE_ONLY(label) !== label).length < sample.length / 2) return trims;
  return [
    ...trims,
    ...trims.map(
      (trim): Trim =>
        (label): string =>
          trim(CODE_ONLY(label)),
    ),
  ];
}

function withoutPrefix(prefix: string): Trim {
  return (label) => (label.startsWith(prefix) && label.slice(prefix.length).replace(/^[\p{P}\s]+/u, "")) || label;
}

function withoutSuffix(suffix: string): Trim {
  return (label) => (label.endsWith(suffix) && label.slice(0, -suffix.length).replace(/[\s_.:([-]{1,3}$/, "")) || label;
}

/** An affix does not end inside a number. */
function canPart(label: string, at: number): boolean {
  return !/^\d\d$/.test(label.slice(at - 1, at + 1));
}

/** Of two loosely equal spellings, the one without what programs add, and with the zeros that they drop. */
function fuller(row: string, column: string): string {
  if (row.toLowerCase() === column.toLowerCase()) return row;
  const [a, b] = [row, column].map((label) => withoutPointZero(label.replace(/^X(?=\d)/, "")));
  return b.length > a.length ? b : a;
}

export function withoutPointZero(label: string): string {
  return label.replace(/^(\d+)\.0+$/, "$1");
}
