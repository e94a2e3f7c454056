// AssemblyScript. The twin of src/triangles/plain-kernel.ts, which explains the method; the two must give the same bits.
// Arguments of type usize are byte offsets of the arrays in a Workspace, or the byte lengths of their rows.

/** Lists the neighbours before `last`, and pads the list to a multiple of four with `last` itself. */
function listNeighbours(row: usize, last: usize, neighbours: usize): usize {
  let count: usize = 0;
  for (let node: usize = 0; node < last; node++) {
    store<usize>(neighbours + 4 * count, node);
    count += usize(load<f64>(row + 8 * node) > 0);
  }
  v128.store(neighbours + 4 * count, i32x4.splat(i32(last)));
  return count;
}

/** Adds `amount` to a node's total, and returns it. */
function credit(totals: usize, node: usize, amount: f64): f64 {
  store<f64>(totals + 8 * node, load<f64>(totals + 8 * node) + amount);
  return amount;
}

function countTriangles(
  last: usize,
  count: usize,
  neighbours: usize,
  linked: usize,
  mutual: usize,
  rowBytes: usize,
  directed: bool,
  triangles: usize,
): void {
  const own = last * rowBytes;
  const lastWord: usize = 8 * (last >> 6);
  const earlierInLastWord = (u64(1) << u64(last)) - 1;
  let total: u64 = 0;
  for (let at: usize = 0; at < count; at++) {
    const node = load<usize>(neighbours + 4 * at);
    const other = node * rowBytes;
    let found: u64 = 0;
    for (let word: usize = 0; word <= lastWord; word += 8) {
      const earlier = word < lastWord ? u64.MAX_VALUE : earlierInLastWord;
      const common = load<u64>(linked + own + word) & load<u64>(linked + other + word) & earlier;
      found += popcnt(common);
      if (!directed) continue;
      const a = load<u64>(mutual + own + word) & common;
      const b = load<u64>(mutual + other + word) & common;
      found += popcnt(a) + popcnt(b) + popcnt(a & b);
    }
    found <<= (load<u64>(mutual + own + 8 * (node >> 6)) >> u64(node)) & 1;
    credit(triangles, node, f64(i32(found)));
    total += found;
  }
  credit(triangles, last, f64(total) / 2);
}

function weighed(own: usize, node: usize, sums: v128): f64 {
  return load<f64>(own + 8 * node) * (f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1));
}

/** Takes four neighbours at a time, to share the loads of the own row. The padding meets the diagonal, and adds 0. */
function weighTriangles(
  last: usize,
  count: usize,
  neighbours: usize,
  roots: usize,
  rowBytes: usize,
  intensity: usize,
): void {
  const own = roots + last * rowBytes;
  let total: f64 = 0;
  for (let at: usize = 0; at < count; at += 4) {
    const a = load<usize>(neighbours + 4 * at);
    const b = load<usize>(neighbours + 4 * at, 4);
    const c = load<usize>(neighbours + 4 * at, 8);
    const d = load<usize>(neighbours + 4 * at, 12);
    const rowA = roots + a * rowBytes;
    const rowB = roots + b * rowBytes;
    const rowC = roots + c * rowBytes;
    const rowD = roots + d * rowBytes;
    let sumA = f64x2.splat(0);
    let sumB = sumA;
    let sumC = sumA;
    let sumD = sumA;
    for (let column: usize = 0; column < 8 * last; column += 16) {
      const mine = v128.load(own + column);
      sumA = f64x2.add(sumA, f64x2.mul(mine, v128.load(rowA + column)));
      sumB = f64x2.add(sumB, f64x2.mul(mine, v128.load(rowB + column)));
      sumC = f64x2.add(sumC, f64x2.mul(mine, v128.load(rowC + column)));
      sumD = f64x2.add(sumD, f64x2.mul(mine, v128.load(rowD + column)));
    }
    total += credit(intensity, a, weighed(own, a, sumA)) / 2;
    total += credit(intensity, b, weighed(own, b, sumB)) / 2;
    total += credit(intensity, c, weighed(own, c, sumC)) / 2;
    total += credit(intensity, d, weighed(own, d, sumD)) / 2;
  }
  credit(intensity, last, total);
}

/** All the triangles whose last node is `last`. One call per node lets the engine optimise within the first sweep. */
export function sweepNode(
  last: usize,
  directed: bool,
  roots: usize,
  rootRowBytes: usize,
  linked: usize,
  mutual: usize,
  bitRowBytes: usize,
  neighbours: usize,
  triangles: usize,
  intensity: usize,
): void {
  const count = listNeighbours(roots + last * rootRowBytes, last, neighbours);
  countTriangles(last, count, neighbours, linked, mutual, bitRowBytes, directed, triangles);
  weighTriangles(last, count, neighbours, roots, rootRowBytes, intensity);
}
