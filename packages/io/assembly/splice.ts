// AssemblyScript. The twin of `plainSplice` in src/write/splice.ts; they must give the same bytes.
// Arguments of type usize are byte offsets or byte counts. Copies go 16 bytes at a time, and may pass their end.
import { dtoa_buffered } from "xjb-as";

const DIGITS: usize = memory.data(128, 16);

/** Copies the text to `out` with each number spelt at its place, and returns the end of the copy. */
export function splice(text: usize, length: usize, places: usize, numbers: usize, count: usize, out: usize): usize {
  let from: usize = 0;
  for (let number: usize = 0; number < count; number++) {
    const place = usize(load<i32>(places + 4 * number));
    out = copy(text + from, place - from, out);
    from = place;
    const units = dtoa_buffered(DIGITS, load<f64>(numbers + 8 * number));
    // The library writes UTF-16.
    v128.store(out, i8x16.narrow_i16x8_u(v128.load(DIGITS), v128.load(DIGITS, 16)));
    v128.store(out, i8x16.narrow_i16x8_u(v128.load(DIGITS, 32), v128.load(DIGITS, 48)), 16);
    out += units;
  }
  return copy(text + from, length - from, out);
}

function copy(from: usize, bytes: usize, to: usize): usize {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(to + at, v128.load(from + at));
  return to + bytes;
}
