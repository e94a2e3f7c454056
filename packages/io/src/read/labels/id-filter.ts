import { formatNumber, nameSome } from "@regrain/core";
import { cellText, detach } from "../table/cell-text.js";
import type { TableFile } from "../table/table-file.js";

/** The user's choice of ids. In a pattern, `*` is any text and `?` is one character. */
export class IdFilter {
  private readonly file: TableFile;
  private readonly patterns: readonly Pattern[];
  private readonly selects: boolean;
  private readonly refused = new Set<string>();

  constructor(file: TableFile) {
    const { select = [], exclude = [] } = file.options;
    const compile = (key: Pattern["key"], text: string): Pattern => ({ key, text, test: glob(text), used: false });
    this.file = file;
    this.selects = select.length > 0;
    this.patterns = [
      ...select.map((text) => compile("select", text)),
      ...exclude.map((text) => compile("exclude", text)),
    ];
  }

  accepts(id: string): boolean {
    if (this.patterns.length === 0) return true;
    const hits = this.patterns.filter(({ test }) => test(id));
    for (const hit of hits) hit.used = true;
    const accepted = hits.length > 0 ? hits.every(({ key }) => key === "select") : !this.selects;
    if (!accepted) this.refused.add(detach(id));
    return accepted;
  }

  report(): void {
    const { file, refused } = this;
    file.findings.skipped.excluded = refused.size;
    if (refused.size > 0) {
      const count = `${formatNumber(refused.size)} of the ids`;
      file.warn("ids-excluded", null, `left out ${count}, as asked: ${nameSome([...refused])}.`);
    }
    for (const { key, text } of this.patterns.filter(({ used }) => !used)) {
      const hint = "A pattern must match a whole id, in the same case; * stands for any text.";
      file.warn("unused-pattern", null, `no id matches ${file.options.flag(key)} ${nameSome([text])}. ${hint}`);
    }
  }
}

interface Pattern {
  readonly key: "select" | "exclude";
  readonly text: string;
  readonly test: (id: string) => boolean;
  used: boolean;
}

export function glob(pattern: string): (id: string) => boolean {
  const source = cellText(pattern).replace(/\*+|[?\\^$.+()[\]{}|/]/g, (sign) => {
    if (sign.startsWith("*")) return ".*";
    return sign === "?" ? "." : `\\${sign}`;
  });
  const expression = new RegExp(`^${source}$`, "su");
  return (id) => expression.test(id);
}
