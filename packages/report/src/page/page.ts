import { sha256 } from "@noble/hashes/sha2";
import type { Warning } from "@regrain/core";
import { plural } from "../format.js";
import { type Content, Markup, markup } from "../markup.js";
import type { Table } from "../tables/table.js";
import type { Provenance, Report } from "../types.js";
import { STYLE } from "./style.js";
import { tableHtml } from "./table-html.js";

export interface Figure {
  readonly name: string;
  readonly title: string;
  readonly caption: string;
  readonly svg: Markup;
}

/** Markup, and the script that brings it to life. */
export interface Widget {
  readonly html: Markup;
  readonly script: string;
}

/** A string is a paragraph. What is undefined or empty is left out. */
export type Block =
  | string
  | Figure
  | Widget
  | { readonly tables: readonly Table[] /** Folds the tables away under this label. */; readonly fold?: string }
  | undefined;

export interface Section {
  readonly title: string;
  readonly blocks: readonly Block[];
}

export interface Page {
  readonly title: string;
  readonly opening: readonly string[];
  readonly sections: readonly Section[];
  readonly provenance: Provenance;
}

const OPEN_WARNINGS = 6;
const MOST_WARNINGS = 200;

const isFigure = (block: Block): block is Figure => typeof block === "object" && "svg" in block;
const isWidget = (block: Block): block is Widget => typeof block === "object" && "script" in block;
const isShown = (block: Block): boolean =>
  typeof block === "object" && "tables" in block ? block.tables.length > 0 : !!block;

export function renderPage({ title, opening, sections, provenance }: Page): Report {
  const figures = sections.flatMap(({ blocks }) => blocks.filter(isFigure));
  const parts = [
    ...sections
      .filter(({ blocks }) => blocks.some(isShown))
      .map(({ title, blocks }) => ({ title, body: blocks.filter(isShown).map((block) => blockHtml(block, figures)) })),
    { title: "How to repeat this", body: provenanceHtml(provenance) },
  ];
  const page = markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policyFor(sections.flatMap(({ blocks }) => blocks.filter(isWidget)))}">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
<header>
<h1>${title}</h1>
<p class="opening">${opening[0]}</p>
<ul class="findings">${opening.slice(1).map((sentence) => markup`<li>${sentence}</li>\n`)}</ul>
${warningsHtml(provenance.warnings)}
<nav>${parts.map((part, at) => markup`<a href="#section-${at + 1}">${part.title}</a> `)}</nav>
</header>
<main>
${parts.map((part, at) => markup`<section id="section-${at + 1}"><h2>${part.title}</h2>\n${part.body}</section>\n`)}
</main>
</body>
</html>
`;
  return { html: page.source, figures: figures.map(({ name, svg }) => ({ name, svg: `${svg.source}\n` })) };
}

/** The page may load nothing, and run no script but those of its widgets. */
function policyFor(widgets: readonly Widget[]): string {
  const hashes = widgets.map(({ script }) => `'sha256-${btoa(String.fromCharCode(...sha256(script)))}'`);
  const scripts = hashes.length > 0 ? `; script-src ${hashes.join(" ")}` : "";
  return `default-src 'none'; style-src 'unsafe-inline'; img-src data:${scripts}`;
}

function blockHtml(block: Block, figures: readonly Figure[]): Content {
  if (typeof block !== "object") return markup`<p>${block}</p>\n`;
  if (isWidget(block)) return markup`${block.html}<script>${new Markup(block.script)}</script>\n`;
  if (isFigure(block)) {
    const caption = markup`<b>Figure ${figures.indexOf(block) + 1}. ${block.title}.</b> ${block.caption}`;
    return markup`<figure id="${block.name}"><div class="drawing">${block.svg}</div><figcaption>${caption}</figcaption></figure>\n`;
  }
  const tables = markup`<div class="tables">${block.tables.map(tableHtml)}</div>\n`;
  return block.fold ? markup`<details><summary>${block.fold}</summary>${tables}</details>\n` : tables;
}

function warningsHtml(warnings: readonly Warning[]): Content {
  if (warnings.length === 0) return undefined;
  // The one that bears on whether to believe the result must never be folded away.
  const rank = ({ code }: Warning): number => (code === "gravity-mismatch" ? 0 : 1);
  const items = warnings
    .toSorted((a, b) => rank(a) - rank(b))
    .slice(0, MOST_WARNINGS)
    .map(({ code, message }) => markup`<li>${message} <code>${code}</code></li>\n`);
  const rest = items.slice(OPEN_WARNINGS);
  const label = warnings.length > items.length ? `The next ${rest.length}` : `${rest.length} more`;
  return markup`<aside class="warnings"><h2>${plural(warnings.length, "warning")}</h2>
<ul>${items.slice(0, OPEN_WARNINGS)}</ul>
${rest.length > 0 && markup`<details><summary>${label}</summary><ul>${rest}</ul></details>`}</aside>`;
}

function provenanceHtml({ command, versions, seed, inputs }: Provenance): Markup {
  const list = (title: string, header: string[], rows: string[][]): Content =>
    rows.length > 0 && tableHtml({ title, header, rows, labelColumns: 2, brief: false });
  const files = inputs.map(({ role, path }) => [role, path]);
  return markup`<p>The seed was ${seed}, and the command:</p>
<pre>${command}</pre>
<div class="tables">${list("Inputs", ["Role", "File"], files)}${list("Versions", ["Package", "Version"], Object.entries(versions))}</div>
<p class="note">Regrain builds on Marzi, Pijpers and Garlaschelli, “Multiscale Reconstruction of Weighted Networks from Coarse-Grained Data”, whose own model is wmsm.</p>\n`;
}
