import { isUtf8 } from "node:buffer";
import { type AsyncBuffer, type ColumnData, type FileMetaData, parquetRead, type SchemaElement } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { type Cell, Shown, UNREADABLE } from "../grid.js";

/** Some rows of one row group. */
export interface Stretch {
  readonly file: AsyncBuffer;
  readonly metadata: FileMetaData;
  readonly rowStart: number;
  readonly rowEnd: number;
}

const EXACT_DIGITS = 15;

/** Reads one column of one file as cells. */
export class Column {
  readonly name: string;
  private readonly isNested: boolean;
  /** Set for a decimal that is too long for a double, and is therefore read raw. */
  private readonly longScale?: number;
  private readonly shortScale?: number;
  private isBinary?: boolean;

  /** May change `element`, which is how the library is told to leave a type alone. */
  constructor(element: SchemaElement) {
    const { name, converted_type: converted, logical_type: logical } = element;
    this.name = name;
    this.isNested = Boolean(element.num_children) || element.repetition_type === "REPEATED";
    if (converted !== "DECIMAL" && logical?.type !== "DECIMAL") return;
    const { scale = 0, precision = Infinity } = logical?.type === "DECIMAL" ? logical : element;
    if (converted && precision <= EXACT_DIGITS) this.shortScale = scale;
    else {
      this.longScale = scale;
      element.converted_type = element.logical_type = undefined;
    }
  }

  /** The cell of each row of the stretch, from 0. A column that cannot be read stops only those who use it. */
  async read(stretch: Stretch): Promise<(row: number) => Cell> {
    const values = this.isNested ? undefined : await this.values(stretch).catch(() => undefined);
    if (!values) return (): Cell => UNREADABLE;
    // Older writers store text as bare bytes too.
    this.isBinary ??= values.some((value) => value instanceof Uint8Array && !isText(value));
    return (row): Cell => this.cellOf(values[row]);
  }

  private async values(stretch: Stretch): Promise<unknown[]> {
    const { rowStart, rowEnd } = stretch;
    const parts: ColumnData[] = [];
    // One column at a time: reading several, the library can leave a failure unhandled, which ends the process.
    await parquetRead({
      ...stretch,
      columns: [this.name],
      compressors,
      utf8: false,
      onChunk: (part) => parts.push(part),
    });
    const values = new Array(rowEnd - rowStart);
    let count = 0;
    for (const { columnData, rowStart: first, rowEnd: last } of parts) {
      for (let row = Math.max(first, rowStart); row < Math.min(last, rowEnd); row++) {
        values[count++] = columnData[row - first];
      }
    }
    if (count !== values.length) throw new RangeError(`The column ${this.name} lacks rows.`);
    return values;
  }

  private cellOf(value: unknown): Cell {
    if (typeof value === "string" || value instanceof Date) return value;
    if (value === null || value === undefined || Number.isNaN(value)) return "";
    if (this.longScale !== undefined) return decimalOf(value as Uint8Array | bigint | number, this.longScale);
    // The library scales a decimal by a rounded power of ten, which can miss the nearest double.
    if (typeof value === "number") return this.shortScale ? Number(value.toFixed(this.shortScale)) : value;
    // As text, a 64-bit id keeps all its digits.
    if (typeof value === "bigint" || typeof value === "boolean") return String(value);
    if (!(value instanceof Uint8Array)) return UNREADABLE;
    return bufferOf(value).toString(this.isBinary || !isText(value) ? "hex" : "utf8");
  }
}

function bufferOf({ buffer, byteOffset, length }: Uint8Array): Buffer {
  return Buffer.from(buffer, byteOffset, length);
}

function isText(bytes: Uint8Array): boolean {
  return bytes.every((byte) => byte >= 32) && isUtf8(bytes);
}

/** `raw` counts units of 10^−scale; as bytes, in two's complement with the highest first. */
function decimalOf(raw: Uint8Array | bigint | number, scale: number): Shown {
  const units =
    raw instanceof Uint8Array
      ? BigInt.asIntN(8 * raw.length, BigInt(`0x0${bufferOf(raw).toString("hex")}`))
      : BigInt(raw);
  const digits = String(units < 0 ? -units : units).padStart(scale + 1, "0");
  const point = digits.length - scale;
  const fraction = digits.slice(point).replace(/0+$/, "");
  const text = `${units < 0 ? "-" : ""}${digits.slice(0, point)}${fraction && "."}${fraction}`;
  return new Shown(Number(text), text);
}
