import type { LinkEncoding, LinkWriter } from "./link-format.js";
import type { PackedText } from "./packed-text.js";

const BATCH = 256;

/** Keeps the compiler from dropping reads whose values are not needed. */
const unused = new Int32Array(1);

/**
 * The same encoding, quicker for many nodes. Their ids are anywhere in memory, and a writer would wait for each in turn.
 * Reading those of a whole batch first lets the processor fetch them at once.
 */
export function inBatches({ spell, open }: LinkEncoding): LinkEncoding {
  return {
    spell,
    open(header, write): LinkWriter {
      const [writer, width] = [open(header, write), header.valueNames.length];
      const [nodes, held, row] = [new Int32Array(2 * BATCH), new Float64Array(width * BATCH), new Float64Array(width)];
      let count = 0;
      const flush = (): void => {
        prefetch(header.ids, nodes);
        for (let link = 0; link < count; link++) {
          for (let column = 0; column < width; column++) row[column] = held[width * link + column];
          writer.add(nodes[2 * link], nodes[2 * link + 1], row);
        }
        count = 0;
      };
      return {
        add(source, target, values): void {
          nodes[2 * count] = source;
          nodes[2 * count + 1] = target;
          for (let column = 0; column < width; column++) held[width * count + column] = values[column];
          if (++count === BATCH) flush();
        },
        end(): void {
          flush();
          writer.end();
        },
      };
    },
  };
}

function prefetch({ bytes, starts }: PackedText, nodes: Int32Array): void {
  let read = 0;
  for (let at = 0; at < nodes.length; at++) read ^= starts[nodes[at]];
  for (let at = 0; at < nodes.length; at++) read ^= bytes[starts[nodes[at]]];
  unused[0] = read;
}
