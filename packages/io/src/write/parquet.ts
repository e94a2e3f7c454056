import { ByteWriter, ParquetWriter, type SchemaElement } from "hyparquet-writer";
import type { Write } from "./byte-sink.js";
import { type Column, holdsText, isEmpty } from "./column.js";
import { listEndColumns, NO_END_COLUMNS } from "./end-columns.js";
import type { LinkEncoding, LinkWriter } from "./link-format.js";

const GROUP_ROWS = 1 << 17;

const TYPES = {
  text: { type: "BYTE_ARRAY", converted_type: "UTF8" },
  double: { type: "DOUBLE" },
  integer: { type: "INT32" },
} as const;

interface Field {
  readonly name: string;
  readonly type: keyof typeof TYPES;
}

interface GroupWriter {
  add(columns: readonly unknown[][]): void;
  end(): void;
}

/** Writes one row group at a time, and keeps none. */
function openGroups(fields: readonly Field[], write: Write): GroupWriter {
  const schema: SchemaElement[] = [
    { name: "root", num_children: fields.length },
    ...fields.map(({ name, type }): SchemaElement => ({ name, repetition_type: "OPTIONAL", ...TYPES[type] })),
  ];
  const bytes = new ByteWriter();
  const file = new ParquetWriter({ writer: bytes, schema, statistics: false });
  const drain = (): void => {
    write(bytes.getBytes());
    bytes.index = 0;
  };
  return {
    add(columns): void {
      const columnData = fields.map(({ name }, at) => ({ name, data: columns[at], offsetIndex: false }));
      file.write({ columnData, rowGroupSize: GROUP_ROWS });
      drain();
    },
    end(): void {
      file.finish();
      drain();
    },
  };
}

export function writeParquetTable(columns: Readonly<Record<string, Column>>, rows: number, write: Write): void {
  const data = Object.values(columns);
  const fields = Object.keys(columns).map((name, at): Field => ({ name, type: typeOf(data[at]) }));
  const groups = openGroups(fields, write);
  for (let start = 0; start < rows; start += GROUP_ROWS) {
    groups.add(
      data.map((column, at) => Array.from(column.slice(start, start + GROUP_ROWS), (cell) => stored(cell, fields[at]))),
    );
  }
  groups.end();
}

function typeOf(column: Column): Field["type"] {
  return holdsText(column) ? "text" : "double";
}

function stored(cell: Column[number], { type }: Field): Column[number] {
  if (isEmpty(cell)) return null;
  return type === "text" ? String(cell) : cell;
}

export const parquetLinks: LinkEncoding = {
  spell: (id): string => id,
  open({ ids: { bytes, starts }, valueNames, ends = NO_END_COLUMNS, sample }, write): LinkWriter {
    const own = ["source", "target", ...valueNames].map(
      (name, at): Field => ({ name, type: at < 2 ? "text" : "double" }),
    );
    const further = listEndColumns(ends).map((field) => ({ ...field, type: typeOf(field.column) }));
    const fields = [...own, ...further];
    const groups = openGroups(sample === undefined ? fields : [...fields, { name: "sample", type: "integer" }], write);
    const view = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const id = (node: number): string => view.toString("utf8", starts[node], starts[node + 1]);
    let columns = fields.map((): unknown[] => []);
    const flush = (): void => {
      const rows = columns[0].length;
      if (rows > 0) groups.add(sample === undefined ? columns : [...columns, new Array(rows).fill(sample)]);
      columns = fields.map(() => []);
    };
    return {
      add(source, target, values): void {
        columns[0].push(id(source));
        columns[1].push(id(target));
        for (let at = 0; at < values.length; at++) columns[at + 2].push(Number.isNaN(values[at]) ? null : values[at]);
        for (let at = 0; at < further.length; at++) {
          const field = further[at];
          columns[own.length + at].push(stored(field.column[field.end === "source" ? source : target], field));
        }
        if (columns[0].length === GROUP_ROWS) flush();
      },
      end(): void {
        flush();
        groups.end();
      },
    };
  },
};
