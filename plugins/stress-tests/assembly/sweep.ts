// One sweep of eight scenarios at once. src/cascade/lanes.ts lays out the memory; every argument is an address in it.

/**
 * Raises each row's node to the sum of its senders' losses, in place, so that later rows see it at once.
 * A row is (its node's losses, the end of its links), and a link is (its sender's losses, its share) in 12 bytes.
 * `active` holds 1 or 0 for each scenario, and `change` receives its largest step.
 */
export function sweep(rows: usize, rowsEnd: usize, links: usize, active: usize, change: usize): void {
  const zero = f64x2.splat(0);
  memory.fill(change, 0, 64);
  let link = links;
  for (let row = rows; row < rowsEnd; row += 8) {
    let a = zero;
    let b = zero;
    let c = zero;
    let d = zero;
    for (const end = <usize>load<u32>(row, 4); link < end; link += 12) {
      const sender = <usize>load<u32>(link);
      const share = v128.load64_splat(link, 4);
      a = f64x2.add(a, f64x2.mul(share, v128.load(sender)));
      b = f64x2.add(b, f64x2.mul(share, v128.load(sender, 16)));
      c = f64x2.add(c, f64x2.mul(share, v128.load(sender, 32)));
      d = f64x2.add(d, f64x2.mul(share, v128.load(sender, 48)));
    }
    const node = <usize>load<u32>(row);
    raise(node, a, active, change);
    raise(node + 16, b, active + 16, change + 16);
    raise(node + 32, c, active + 32, change + 32);
    raise(node + 48, d, active + 48, change + 48);
  }
}

function raise(loss: usize, hit: v128, active: usize, change: usize): void {
  const before = v128.load(loss);
  // Capping at `active` both keeps a loss within 1 and freezes a scenario that has settled.
  const after = f64x2.pmax(before, f64x2.pmin(hit, v128.load(active)));
  v128.store(loss, after);
  v128.store(change, f64x2.pmax(v128.load(change), f64x2.sub(after, before)));
}
