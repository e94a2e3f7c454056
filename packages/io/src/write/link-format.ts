import type { Write } from "./byte-sink.js";
import type { EndColumns } from "./end-columns.js";
import type { PackedText } from "./packed-text.js";

export interface LinkHeader {
  /** The ids, as the format's `spell` gave them. */
  readonly ids: PackedText;
  readonly directed: boolean;
  readonly valueNames: readonly string[];
  readonly ends?: EndColumns;
  /** Parquet repeats this number on every link, in the column `sample`. */
  readonly sample?: number;
}

export interface LinkWriter {
  /** `values` runs parallel to the header's `valueNames`, and may be reused after the call. */
  add(source: number, target: number, values: Float64Array): void;
  end(): void;
}

/** A way to stream a network to a file, in memory that does not grow with the links. */
export interface LinkEncoding {
  spell(id: string): string;
  open(header: LinkHeader, write: Write): LinkWriter;
}
