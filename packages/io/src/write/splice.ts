import bytes from "#simd-bytes";

export const MOST_TEXT: number = 1 << 16;
export const MOST_NUMBERS: number = 1 << 12;
const LONGEST_NUMBER = 32;
const MOST_SPLICED = MOST_TEXT + MOST_NUMBERS * LONGEST_NUMBER;
const PAGE = 1 << 16;

/** Spells each number as `String` does, at its place in the text. The result holds until the next call. */
export type Splice = (text: Uint8Array, places: Int32Array, numbers: Float64Array) => Uint8Array;

type Kernel = (text: number, length: number, places: number, numbers: number, count: number, out: number) => number;

// The little that is used of the global, whose own types come only with those of the DOM.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (limits: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: { splice: Kernel } };
};

export const plainSplice: Splice = (text, places, numbers) => {
  const spliced = Buffer.allocUnsafe(text.length + numbers.length * LONGEST_NUMBER);
  let [from, to] = [0, 0];
  for (let number = 0; number < numbers.length; number++) {
    while (from < places[number]) spliced[to++] = text[from++];
    to += spliced.write(String(numbers[number]), to, "latin1");
  }
  spliced.set(text.subarray(from), to);
  return spliced.subarray(0, to + text.length - from);
};

/** The quick twin of `plainSplice`, or nothing where the host lacks or forbids WebAssembly SIMD. */
export function simdSplice(): Splice | undefined {
  try {
    return instantiate();
  } catch {
    return undefined;
  }
}

function instantiate(): Splice {
  // The module keeps its tables in the first page, and may write a little past the end of its result.
  const [numbersAt, placesAt, textAt] = [PAGE, PAGE + 8 * MOST_NUMBERS, PAGE + 12 * MOST_NUMBERS];
  const out = textAt + MOST_TEXT;
  const memory = new WebAssembly.Memory({ initial: Math.ceil((out + MOST_SPLICED + LONGEST_NUMBER) / PAGE) });
  const { splice } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } }).exports;
  const all = new Uint8Array(memory.buffer);
  const ownNumbers = new Float64Array(memory.buffer, numbersAt, MOST_NUMBERS);
  const ownPlaces = new Int32Array(memory.buffer, placesAt, MOST_NUMBERS);
  return (text, places, numbers) => {
    all.set(text, textAt);
    ownPlaces.set(places);
    ownNumbers.set(numbers);
    return all.subarray(out, splice(textAt, text.length, placesAt, numbersAt, numbers.length, out));
  };
}
