// AssemblyScript. The twins of addMoments and interpolate in src/sums/chebyshev.ts, with the even degrees in one lane and
// the odd ones in the other; they must give the same bits. Arguments of type usize are byte offsets or byte counts.
// The recurrences are written out, since the compiler does not unroll a loop.

const PANEL_BYTES: usize = 14 * 8;

// In vectors throughout: with scalar conversions, the loops are no faster than the plain ones.
function zOf(at: usize): v128 {
  const depth = v128.load64_splat(at);
  const inPanel = f64x2.sub(depth, f64x2.floor(depth));
  return f64x2.sub(f64x2.splat(1), f64x2.add(inPanel, inPanel));
}

function t2Of(z: v128, one: v128): v128 {
  return f64x2.sub(f64x2.mul(f64x2.add(z, z), z), one);
}

export function addMoments(panels: usize, depths: usize, weights: usize, bytes: usize): void {
  const one = f64x2.splat(1);
  for (let at: usize = 0; at < bytes; at += 8) {
    const depth = load<f64>(depths + at);
    if (!(depth >= 0)) continue;
    const start = panels + usize(i32(depth)) * PANEL_BYTES;
    const z = zOf(depths + at);
    const t2 = t2Of(z, one);
    const twiceT2 = f64x2.add(t2, t2);
    const weight = v128.load64_splat(weights + at);
    const first = f64x2.mul(weight, f64x2.shuffle(one, z, 0, 2));
    const second = addNext(start, first, f64x2.mul(weight, f64x2.shuffle(t2, z, 0, 2)), twiceT2);
    const third = addNext(start + 16, second, first, twiceT2);
    const fourth = addNext(start + 32, third, second, twiceT2);
    const fifth = addNext(start + 48, fourth, third, twiceT2);
    const sixth = addNext(start + 64, fifth, fourth, twiceT2);
    const seventh = addNext(start + 80, sixth, fifth, twiceT2);
    addNext(start + 96, seventh, sixth, twiceT2);
  }
}

/** Adds two degrees to the moments, and returns the next two. */
function addNext(moments: usize, now: v128, before: v128, twiceT2: v128): v128 {
  v128.store(moments, f64x2.add(v128.load(moments), now));
  return f64x2.sub(f64x2.mul(twiceT2, now), before);
}

export function addInterpolated(panels: usize, depths: usize, sums: usize, bytes: usize): void {
  const one = f64x2.splat(1);
  for (let at: usize = 0; at < bytes; at += 8) {
    const depth = load<f64>(depths + at);
    if (!(depth >= 0)) continue;
    const start = panels + usize(i32(depth)) * PANEL_BYTES;
    const z = zOf(depths + at);
    const t2 = t2Of(z, one);
    const twiceT2 = f64x2.add(t2, t2);
    const seventh = v128.load(start, 96);
    const sixth = f64x2.add(v128.load(start, 80), f64x2.mul(twiceT2, seventh));
    const fifth = clenshaw(v128.load(start, 64), sixth, seventh, twiceT2);
    const fourth = clenshaw(v128.load(start, 48), fifth, sixth, twiceT2);
    const third = clenshaw(v128.load(start, 32), fourth, fifth, twiceT2);
    const second = clenshaw(v128.load(start, 16), third, fourth, twiceT2);
    const first = clenshaw(v128.load(start), second, third, twiceT2);
    const rest = f64x2.sub(first, f64x2.mul(f64x2.shuffle(t2, one, 0, 2), second));
    const parts = f64x2.mul(f64x2.shuffle(one, z, 0, 2), rest);
    store<f64>(sums + at, load<f64>(sums + at) + (f64x2.extract_lane(parts, 0) + f64x2.extract_lane(parts, 1)));
  }
}

function clenshaw(coefficients: v128, now: v128, after: v128, twiceT2: v128): v128 {
  return f64x2.add(f64x2.sub(coefficients, after), f64x2.mul(twiceT2, now));
}
