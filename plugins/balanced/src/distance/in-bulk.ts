// A logarithm and an exponential for each of millions of pairs of sites. Each looks up a point nearby and adds a short
// series, which is right to rounding and is quicker than `Math.log` or `Math.exp`.

/** Points per unit of the exponent, and how far down they go. No real decay gets there. */
const [EXP_STEPS, EXP_DEPTH] = [512, 64];
/** Points per doubling, as bits of a float's fraction, and how many doublings they span. */
const [LOG_BITS, LOG_DOUBLINGS] = [8, 40];
const [FRACTION_BITS, ONE] = [23, 0x3f800000];

let exponentials: Float64Array | undefined;
let logarithms: { readonly inverse: Float64Array; readonly log: Float64Array } | undefined;

/** Sets each value x to exp(−rate·x). */
export function fallOff(values: Float64Array, rate: number): void {
  exponentials ??= new Float64Array(EXP_STEPS * EXP_DEPTH + 1).map((_, step) => Math.exp(-step / EXP_STEPS));
  const near = exponentials;
  for (let at = 0; at < values.length; at++) {
    const exponent = rate * values[at];
    if (exponent >= 0 && exponent < EXP_DEPTH) {
      const step = (exponent * EXP_STEPS + 0.5) | 0;
      const rest = step / EXP_STEPS - exponent;
      values[at] = near[step] + near[step] * rest * (1 + rest * (1 / 2 + rest * (1 / 6 + rest * (1 / 24))));
    } else values[at] = Math.exp(-exponent);
  }
}

/** Sets each value x ≥ 0 to log(1 + x/unit). */
export function toLogs(values: Float64Array, unit: number): void {
  logarithms ??= logTable();
  const { inverse, log } = logarithms;
  const float = new Float32Array(1);
  const bits = new Int32Array(float.buffer);
  for (let at = 0; at < values.length; at++) {
    const value = 1 + values[at] / unit;
    float[0] = value;
    const step = (bits[0] - ONE) >> (FRACTION_BITS - LOG_BITS);
    if (step < log.length) {
      const rest = value * inverse[step] - 1;
      values[at] =
        log[step] + rest * (1 - rest * (1 / 2 - rest * (1 / 3 - rest * (1 / 4 - rest * (1 / 5 - rest * (1 / 6))))));
    } else values[at] = Math.log(value);
  }
}

function logTable(): NonNullable<typeof logarithms> {
  const bits = new Int32Array(LOG_DOUBLINGS << LOG_BITS).map((_, step) => ONE + (step << (FRACTION_BITS - LOG_BITS)));
  const points = new Float64Array(new Float32Array(bits.buffer));
  return { inverse: points.map((point) => 1 / point), log: points.map(Math.log) };
}
