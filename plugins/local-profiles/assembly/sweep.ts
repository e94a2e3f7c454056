// AssemblyScript. The twin of src/triangles/plain-kernel.ts, which explains the method; the two must give the same bits.
// Arguments of type usize are byte offsets of the arrays in a Workspace, or the byte lengths of their rows.

/** Lists the neighbours before `last`, and pads the list to a multiple of four with node 0, whose row is empty. */
function listNeighbours(row: usize, last: usize, neighbours: usize): usize {
  let count: usize = 0;
  for (let node: usize = 0; node < last; node++) {
    store<usize>(neighbours + 4 * count, node);
    count += usize(load<f64>(row + 8 * node) > 0);
  }
  v128.store(neighbours + 4 * count, i32x4.splat(0));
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

function laneSum(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}

function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** Takes four middle nodes at a time. Reading a row past its diagonal only adds zeros. */
function weighTriangles(
  last: usize,
  count: usize,
  neighbours: usize,
  roots: usize,
  rowBytes: usize,
  paths: usize,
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
    const toA = v128.load64_splat(own + 8 * a);
    const toB = v128.load64_splat(own + 8 * b);
    const toC = v128.load64_splat(own + 8 * c);
    const toD = v128.load64_splat(own + 8 * d);
    let sumA = f64x2.splat(0);
    let sumB = sumA;
    let sumC = sumA;
    let sumD = sumA;
    const end: usize = 8 * max(max(a, b), max(c, d));
    for (let first: usize = 0; first < end; first += 16) {
      const mine = v128.load(own + first);
      const fromA = v128.load(rowA + first);
      const fromB = v128.load(rowB + first);
      const fromC = v128.load(rowC + first);
      const fromD = v128.load(rowD + first);
      sumA = addProduct(sumA, mine, fromA);
      sumB = addProduct(sumB, mine, fromB);
      sumC = addProduct(sumC, mine, fromC);
      sumD = addProduct(sumD, mine, fromD);
      const halfway = addProduct(addProduct(v128.load(paths + first), toA, fromA), toB, fromB);
      v128.store(paths + first, addProduct(addProduct(halfway, toC, fromC), toD, fromD));
    }
    total += credit(intensity, a, load<f64>(own + 8 * a) * laneSum(sumA));
    total += credit(intensity, b, load<f64>(own + 8 * b) * laneSum(sumB));
    total += credit(intensity, c, load<f64>(own + 8 * c) * laneSum(sumC));
    total += credit(intensity, d, load<f64>(own + 8 * d) * laneSum(sumD));
  }
  credit(intensity, last, total);
  for (let first: usize = 0; first < last; first++) {
    credit(intensity, first, load<f64>(own + 8 * first) * load<f64>(paths + 8 * first));
    store<f64>(paths + 8 * first, 0);
  }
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
  paths: usize,
  triangles: usize,
  intensity: usize,
): void {
  const count = listNeighbours(roots + last * rootRowBytes, last, neighbours);
  countTriangles(last, count, neighbours, linked, mutual, bitRowBytes, directed, triangles);
  weighTriangles(last, count, neighbours, roots, rootRowBytes, paths, intensity);
}
