import { ENDS, type End } from "./end-columns.js";
import type { LinkWriter } from "./link-format.js";
import type { PackedText } from "./packed-text.js";

const BATCH = 256;

/** Keeps the compiler from dropping reads whose values are not needed. */
const unused = new Int32Array(1);

/**
 * The same writer, quicker for many nodes. The `texts` that it copies for each end of a link are anywhere in memory, and
 * it would wait for each in turn. Reading those of a whole batch first lets the processor fetch them at once.
 */
export function inBatches(writer: LinkWriter, width: number, texts: Record<End, readonly PackedText[]>): LinkWriter {
  const nodes = { source: new Int32Array(BATCH), target: new Int32Array(BATCH) };
  const [held, row] = [new Float64Array(width * BATCH), new Float64Array(width)];
  let count = 0;

  function flush(): void {
    for (const end of ENDS) for (const text of texts[end]) if (text.bytes.length > 0) prefetch(text, nodes[end]);
    for (let link = 0; link < count; link++) {
      for (let column = 0; column < width; column++) row[column] = held[width * link + column];
      writer.add(nodes.source[link], nodes.target[link], row);
    }
    count = 0;
  }

  return {
    add(source, target, values): void {
      nodes.source[count] = source;
      nodes.target[count] = target;
      for (let column = 0; column < width; column++) held[width * count + column] = values[column];
      if (++count === BATCH) flush();
    },
    end(): void {
      flush();
      writer.end();
    },
  };
}

function prefetch({ bytes, starts }: PackedText, nodes: Int32Array): void {
  let read = 0;
  for (let at = 0; at < nodes.length; at++) read ^= starts[nodes[at]];
  for (let at = 0; at < nodes.length; at++) read ^= bytes[starts[nodes[at]]];
  unused[0] = read;
}
