import { posix } from "node:path";
import { formatNumber, RegrainError } from "@regrain/core";
import { LIMITS } from "../../limits.js";
import type { Archive } from "../archive.js";
import { type NumberFormat, numberFormat } from "./number-formats.js";
import { type Attributes, isTrue, plainText, RichText, readXml } from "./xml.js";

export interface Sheet {
  readonly name: string;
  readonly hidden: boolean;
  chunks(): AsyncIterable<Buffer>;
}

/** What the sheets of a workbook share. */
export interface Book {
  /** The sheets of cells, without the tabs for charts and the like. */
  readonly sheets: readonly Sheet[];
  readonly strings: readonly string[];
  /** By the number of a cell's style. */
  readonly formats: readonly (NumberFormat | undefined)[];
  /** The writer asks for all formulas to be computed on opening, or else shows that it has computed them. */
  readonly formulas: "stale" | "computed" | "unknown";
}

type Open = (path: string) => AsyncIterable<Buffer>;

interface Link {
  readonly id?: string;
  readonly type: string;
  readonly path: string;
}

export async function readBook(name: string, archive: Archive): Promise<Book> {
  const members = new Map([...archive].map(([path, member]) => [path.toLowerCase(), member]));
  const open: Open = (path) => {
    const member = members.get(path.toLowerCase());
    if (!member) throw new RangeError(`The part ${path} is missing.`);
    if (member.size <= LIMITS.workbookBytes) return member.chunks();
    const sizes = `${formatNumber(member.size)} bytes, and the limit is ${formatNumber(LIMITS.workbookBytes)}`;
    throw new RegrainError("too-large", `${name} expands to ${sizes}. Save the sheet as CSV, which Regrain streams.`);
  };
  const roots = members.has("_rels/.rels") ? await linksOf(open, "") : [];
  const main = roots.find(({ type }) => type === "officeDocument")?.path ?? "xl/workbook.xml";
  const [links, elements] = [await linksOf(open, main), await elementsOf(open(main))];
  const part = (kind: string): string | undefined =>
    links.find(({ type, path }) => type === kind && members.has(path.toLowerCase()))?.path;
  const [strings, styles] = [part("sharedStrings"), part("styles")];
  const [{ date1904 } = {}] = elements("workbookPr");
  const [{ fullCalcOnLoad, calcCompleted = "1" } = {}] = elements("calcPr");
  const computed = part("calcChain") ? "computed" : "unknown";
  return {
    sheets: elements("sheet").flatMap((sheet) => {
      const [, id] = Object.entries(sheet).find(([key]) => key.endsWith(":id")) ?? [];
      const link = links.find((each) => each.id === id && each.type === "worksheet");
      if (!link) return [];
      const hidden = (sheet.state ?? "visible") !== "visible";
      return [{ name: plainText(sheet.name ?? ""), hidden, chunks: (): AsyncIterable<Buffer> => open(link.path) }];
    }),
    strings: strings ? await stringsOf(open(strings)) : [],
    formats: styles ? await formatsOf(open(styles), isTrue(date1904)) : [],
    formulas: isTrue(fullCalcOnLoad) || !isTrue(calcCompleted) ? "stale" : computed,
  };
}

/** Looks up the elements of a small part by their name, or by `parent/name`. */
async function elementsOf(chunks: AsyncIterable<Buffer>): Promise<(name: string) => Attributes[]> {
  const all: { path: string; attributes: Attributes }[] = [];
  const stack: string[] = [];
  await readXml(chunks, {
    open(name, attributes): void {
      all.push({ path: `/${stack.at(-1)}/${name}`, attributes: attributes() });
      stack.push(name);
    },
    close: (): void => void stack.pop(),
  });
  return (name) => all.filter(({ path }) => path.endsWith(`/${name}`)).map(({ attributes }) => attributes);
}

/** The parts that `owner` refers to. */
async function linksOf(open: Open, owner: string): Promise<Link[]> {
  const { dir, base } = posix.parse(owner);
  const elements = await elementsOf(open(posix.join(dir, "_rels", `${base}.rels`)));
  return elements("Relationship").map(({ Id: id, Type: type = "", Target: target = "" }) => ({
    id,
    type: posix.basename(type),
    path: posix.resolve("/", dir, plainText(target)).slice(1),
  }));
}

async function stringsOf(chunks: AsyncIterable<Buffer>): Promise<string[]> {
  const strings: string[] = [];
  const rich = new RichText();
  await readXml(chunks, {
    open: (name): void => rich.open(name),
    text: (text): void => rich.text(text),
    close(name): void {
      rich.close(name);
      if (name === "si") strings.push(rich.take());
    },
  });
  return strings;
}

async function formatsOf(chunks: AsyncIterable<Buffer>, from1904: boolean): Promise<Book["formats"]> {
  const elements = await elementsOf(chunks);
  const codes = new Map(elements("numFmts/numFmt").map((each) => [each.numFmtId, plainText(each.formatCode ?? "")]));
  return elements("cellXfs/xf").map(({ numFmtId: id }) => numberFormat(Number(id), codes.get(id), from1904));
}
