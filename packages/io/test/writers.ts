import { zipSync } from "fflate";
import { parquetWriteBuffer } from "hyparquet-writer";

export const csv = (rows, delimiter = ",") => rows.map((cells) => cells.join(delimiter)).join("\n");

export const zip = (files) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([path, content]) => [path, Buffer.from(content)]))),
  );

export const parquet = (columns, options = {}) => Buffer.from(parquetWriteBuffer({ columnData: columns, ...options }));

export const columnsOf = ([names, ...rows]) => names.map((name, at) => ({ name, data: rows.map((row) => row[at]) }));

/** A cell's XML, unless it is XML already. */
function cellXml(cell) {
  if (typeof cell === "number") return `<c><v>${cell}</v></c>`;
  if (cell === "") return "<c/>";
  return cell.startsWith("<") ? cell : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
}

export const sheetXml = (rows) =>
  `<worksheet><sheetData>${rows.map((cells) => `<row>${cells.map(cellXml).join("")}</row>`).join("")}</sheetData></worksheet>`;

/** A bare workbook. A sheet is rows of cells or XML; `formats` become the styles from 1 on. */
export function xlsx(sheets, { settings = "", formats = [], strings = "", hidden = [] } = {}) {
  const names = Object.keys(sheets);
  const link = (id, type, target) => `<Relationship Id="${id}" Type="http://x/${type}" Target="${target}"/>`;
  const links = names.map((_, at) => link(`s${at}`, "worksheet", `worksheets/${at}.xml`));
  const tabs = names.map(
    (name, at) => `<sheet name="${name}" r:id="s${at}" state="${hidden.includes(name) ? "hidden" : "visible"}"/>`,
  );
  const codes = formats.map((code, at) => `<numFmt numFmtId="${164 + at}" formatCode="${code}"/>`);
  const styles = formats.map((_, at) => `<xf numFmtId="${164 + at}"/>`);
  const parts = {
    "xl/workbook.xml": `<workbook><sheets>${tabs.join("")}</sheets>${settings}</workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links.join("")}${link("t", "styles", "/xl/styles.xml")}${link("u", "sharedStrings", "strings.xml")}</Relationships>`,
    "xl/styles.xml": `<styleSheet><numFmts>${codes.join("")}</numFmts><cellXfs><xf numFmtId="0"/>${styles.join("")}</cellXfs></styleSheet>`,
    "xl/strings.xml": `<sst>${strings}</sst>`,
  };
  for (const [at, name] of names.entries()) {
    parts[`xl/worksheets/${at}.xml`] = typeof sheets[name] === "string" ? sheets[name] : sheetXml(sheets[name]);
  }
  return zip(parts);
}
