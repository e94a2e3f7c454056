import { decode, Parser } from "saxen";

/** Values as they stand in the file: `plainText` resolves their entities. */
export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names come without their namespace prefix. */
export interface XmlVisitor {
  open(name: string, attributes: () => Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** Streams XML through `visitor`, and pauses after each chunk. */
export async function* visitXml(chunks: AsyncIterable<Buffer>, visitor: XmlVisitor): AsyncGenerator<void> {
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  const parser = new Parser()
    .on("openTag", (name, attributes) => visitor.open(local(name), attributes))
    .on("closeTag", (name) => visitor.close?.(local(name)))
    .on("text", (text) => visitor.text?.(plainText(text)))
    .on("cdata", (text) => visitor.text?.(text))
    .on("error", (error) => {
      throw error;
    });
  const decoder = new TextDecoder();
  for await (const chunk of chunks) {
    parser.write(decoder.decode(chunk, { stream: true }));
    yield;
  }
  parser.end();
  yield;
}

export async function readXml(chunks: AsyncIterable<Buffer>, visitor: XmlVisitor): Promise<void> {
  for await (const _ of visitXml(chunks, visitor));
}

export function plainText(xml: string): string {
  if (!xml.includes("&")) return xml;
  // The library cuts a numbered character to 16 bits.
  return xml.replace(/&(?:#(x?[\da-f]+)|\w+);/gi, (entity, code?: string) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : decode(entity),
  );
}

export function isTrue(attribute: string | undefined): boolean {
  return attribute === "1" || attribute === "true";
}

/** Gathers the text of a cell or a shared string from its runs, without their phonetic guides. */
export class RichText {
  private content = "";
  private inside = false;
  private phonetic = false;

  open(name: string): void {
    if (name === "rPh") this.phonetic = true;
    this.inside = (name === "t" || name === "v") && !this.phonetic;
  }

  text(text: string): void {
    if (this.inside) this.content += text;
  }

  close(name: string): void {
    if (name === "rPh") this.phonetic = false;
    this.inside = false;
  }

  take(): string {
    const { content } = this;
    this.content = "";
    // A workbook spells what XML cannot hold as _x000D_.
    if (!content.includes("_x")) return content;
    return content.replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(Number(`0x${code}`)));
  }
}
