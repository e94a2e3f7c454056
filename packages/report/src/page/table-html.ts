import { count } from "../format.js";
import { type Content, type Markup, markup } from "../markup.js";
import type { Table } from "../tables/table.js";

/** Keeps the page small however many splits there are. */
const MOST_ROWS = 200;
/** A longer label may wrap. */
const PROSE = 40;

export function tableHtml({ title, note, header, rows, footer, labelColumns }: Table): Markup {
  const classOf = (text: string, column: number): Content =>
    column < labelColumns && markup` class="${text.length > PROSE ? "label prose" : "label"}"`;
  const cell = (text: string, column: number): Markup =>
    markup`<td${classOf(text, column)}>${column < labelColumns ? text : text.replace(/^-(?=\d)/, "−")}</td>`;
  const line = (row: readonly string[]): Markup => markup`<tr>${row.map(cell)}</tr>\n`;
  const heads = header.map((text, column) => markup`<th scope="col"${classOf(text, column)}>${stacked(text)}</th>`);
  const cut = rows.length > MOST_ROWS ? `The first ${MOST_ROWS} of ${count(rows.length)} rows. ` : "";
  return markup`<div class="table"><table><caption>${title}</caption>
<thead><tr>${heads}</tr></thead>
<tbody>${rows.slice(0, MOST_ROWS).map(line)}</tbody>${footer && markup`<tfoot>${line(footer)}</tfoot>`}</table>
${(note || cut) && markup`<p class="note">${cut}${note}</p>`}</div>\n`;
}

/** Puts the layer of `RE_L (coarse)` on a line of its own. */
function stacked(header: string): Content {
  const [, name, layer] = /^(\S+) \((.+)\)$/.exec(header) ?? [];
  return name ? markup`${name} <small>${layer}</small>` : header;
}
