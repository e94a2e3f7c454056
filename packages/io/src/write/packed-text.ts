/** Many strings in two typed arrays, which threads can share. String i is the UTF-8 from `starts[i]` to `starts[i + 1]`. */
export interface PackedText {
  readonly bytes: Uint8Array;
  readonly starts: Int32Array;
}

export function packText(texts: readonly string[], spell: (text: string) => string): PackedText {
  const starts = new Int32Array(texts.length + 1);
  for (let at = 0; at < texts.length; at++) starts[at + 1] = starts[at] + Buffer.byteLength(spell(texts[at]));
  const bytes = new Uint8Array(starts[texts.length]);
  const view = Buffer.from(bytes.buffer);
  for (let at = 0; at < texts.length; at++) view.write(spell(texts[at]), starts[at]);
  return { bytes, starts };
}
