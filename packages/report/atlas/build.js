// Writes the base maps as a module: bundlers follow it, and Node 20 loads it without the warning of a JSON import.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const alpha3 = new Map(require("i18n-iso-countries/codes.json").map(([, code, numeric]) => [numeric, code]));

function literal(scale) {
  const { type, transform, arcs, objects } = require(`world-atlas/countries-${scale}.json`);
  const geometries = objects.countries.geometries.map(({ type, arcs, id }) => ({ type, arcs, id: alpha3.get(id) }));
  const countries = { type: "GeometryCollection", geometries };
  return JSON.stringify(JSON.stringify({ type, transform, arcs, objects: { countries } }));
}

const licence = readFileSync(require.resolve("world-atlas/LICENSE"), "utf8");
mkdirSync(new URL("../dist/", import.meta.url), { recursive: true });
writeFileSync(
  new URL("../dist/atlas.js", import.meta.url),
  `/*! Natural Earth (public domain), from world-atlas.\n${licence}*/
export const WORLD = ${literal("110m")};
export const REGIONAL = ${literal("50m")};
`,
);
