import type { Cell } from "../../source/grid.js";
import { cellText } from "./cell-text.js";

/** The headers that give a column its role, in tiers: a name outranks those of later tiers. */
const NAMES = {
  source: [
    "source",
    "from origin exporter sender seller supplier src orig sourceid fromid originid sourcenode fromnode node1 isoo " +
      "bron van herkomst oorsprong exporteur leverancier verkoper",
    "r prodna prdava indava corig",
  ],
  target: [
    "target",
    "to destination importer receiver recipient buyer customer dst dest targetid toid destinationid targetnode " +
      "tonode node2 isod doel naar bestemming importeur afnemer koper",
    "s induse prduse cdest",
  ],
  flow: [
    "value",
    "weight count flow amount volume tradevalue obsvalue passengers flights freq frequency values weights " +
      "waarde gewicht aantal bedrag stroom",
    "w n",
    "expectedweight",
  ],
  km: [
    "km",
    "distance distancekm distkm dist kilometres kilometers afstand afstandkm",
    "distancem distm afstandm distancemi distmi distancemiles distmiles distancemeters distancemetres",
    "value waarde",
  ],
  id: [
    "id",
    "beid node nodeid firmid iata iatacode code knoop",
    "iso iso3 iso2 icao",
    // A table of groups or countries is keyed by them.
    "name naam label firm company bedrijf country land airport gemeente sector sbi nace group groep region regio",
  ],
  group: ["group", "groep block blok cluster groupid", "sector region regio"],
  name: ["name", "naam label", "title titel description omschrijving"],
  strength: ["strength", "sterkte totalstrength", "s total totaal"],
  strengthOut: ["strengthout", "outstrength sout sterkteuit", "out uit outflow"],
  strengthIn: ["strengthin", "instrength sin sterktein", "in inflow"],
  lat: ["lat", "latitude latitudedeg latitudedegree latdegree breedtegraad"],
  lon: ["lon", "longitude longitudedeg longitudedegree londegree lng long lengtegraad"],
  /** Where SDMX tells why a value is missing. */
  status: ["obsflag obsstatus confstatus"],
  unit: ["unit unitmult unitmeasure currency eenheid"],
  /** Columns that usually tell networks apart. */
  period: ["year jaar period periode perioden time timeperiod date datum month maand quarter kwartaal ggnr good goods"],
} as const;

/** From this tier on, a header names the id only for want of a better one. */
export const WEAK_ID_TIER = 3;

export type Role = keyof typeof NAMES;

const TIERS = new Map(Object.entries(NAMES).map(([role, tiers]) => [role, tiers.map((tier) => tier.split(" "))]));
const ALL: ReadonlySet<string> = new Set([...TIERS.values()].flat(2));

/** A header without its case, punctuation and unit: `Value (mln €)` is `value`, but `Out (degree)` is no `out`. */
function headerKey(header: string): string {
  return header
    .slice(0, 200)
    .replace(/^(in|out|uit)\s*[([]degree\b/i, "$1 degree")
    .replace(/(?<=\S)\s*[([].*[)\]]\s*$/s, "")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** SDMX may put a description after a code, in a header or a cell: `REF_AREA: Reference area`. */
export function codeOf(text: string): string {
  return /^(?:[A-Z][A-Z\d_]+|[a-z][a-z\d_]+)(?=: ?\S)|^[\w-]+(?=:\S)/.exec(text)?.[0] ?? text;
}

/** Single letters do not count, as they are too often ids. */
export function isColumnName(header: string): boolean {
  const key = headerKey(codeOf(header));
  return key.length > 1 && ALL.has(key);
}

/** The row numbers that R and pandas write in front. */
export function isIndexName(header: string): boolean {
  return /^(?:|unnamed: ?\d+|__index_level_\d+__|\.\.\.1)$/i.test(header);
}

export function headersOf(cells: readonly Cell[]): string[] {
  return cells.map((cell) => cellText(cell));
}

/** The columns that have the best of a role's names, and that name's tier. A whole header outranks the code in one. */
export function columnsFor(role: Role, headers: readonly string[]): { columns: number[]; tier: number } {
  for (const keys of [headers, headers.map(codeOf)].map((texts) => texts.map(headerKey))) {
    for (const [tier, names] of (TIERS.get(role) ?? []).entries()) {
      const columns = keys.flatMap((key, column) => (names.includes(key) ? [column] : []));
      if (columns.length > 0) return { columns, tier };
    }
  }
  return { columns: [], tier: Infinity };
}

export function hasRole(role: Role, header: string): boolean {
  return columnsFor(role, [header]).columns.length > 0;
}

/** The columns with the header that the user gave, in any case unless that is ambiguous. */
export function columnsNamed(name: string, headers: readonly string[]): number[] {
  const where = (fold: (text: string) => string): number[] =>
    headers.flatMap((header, column) => (fold(header) === fold(cellText(name)) ? [column] : []));
  const folds = [
    String,
    (text: string): string => text.toLowerCase(),
    (text: string): string => codeOf(text).toLowerCase(),
  ];
  return folds.map(where).find((columns) => columns.length > 0) ?? [];
}
