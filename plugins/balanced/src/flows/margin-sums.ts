import type { Sites } from "../distance/sites.js";
import type { Block, Bundle } from "../problem/blocks.js";
import { bothSides, FACING, type Side, type Sides } from "../problem/ports.js";
import type { Problem } from "../problem/problem.js";
import { addToPorts, type Runs, runSums, runsOf, sitesOfPorts } from "../problem/runs.js";
import { Arrivals } from "./arrivals.js";
import { addUpRows, multiplyRows } from "./kernel-rows.js";
import { PackedRows, packedLength } from "./packed-rows.js";
import type { Product } from "./product.js";

/** A difference this small beside its terms has lost too many digits. */
const CANCELLED = 1e-5;
/** A copy of more of the kernel than this gains less than it costs. */
const PACKED_SHARE = 0.6;

/** The pairs that lie in a block but take no share of it: loops, and pairs whose flow is fixed. */
interface Holes extends Sides<Int32Array> {
  readonly cell: Int32Array;
  readonly sitePair: Int32Array;
}

/** Sums a `Product` over the open pairs of each port or cell, without its own factor, and without visiting the pairs. */
export class MarginSums {
  readonly #problem: Problem;
  readonly #sites: Sites;
  readonly #bundles: Sides<readonly Bundle[]>;
  readonly #runs: Sides<Runs>;
  readonly #holes: Holes;
  readonly #arrivals: Arrivals;
  #packed?: PackedRows;
  /** Scratch: a value per site, and the sites that the current bundle faces. */
  readonly #bySite: Float64Array;
  readonly #faced: Int32Array;
  readonly #isFaced: Uint8Array;

  constructor(problem: Problem, bundles: Sides<readonly Bundle[]>, sites: Sites) {
    [this.#problem, this.#sites, this.#bundles] = [problem, sites, bundles];
    this.#runs = bothSides((side) => runsOf(bundles[side], sitesOfPorts(problem.ports[side].nodeOf, sites.siteOf)));
    this.#holes = holesOf(problem, sites);
    this.#arrivals = new Arrivals(bundles.out, this.#runs.in, sites.count ** 2);
    [this.#bySite, this.#faced, this.#isFaced] = [
      new Float64Array(sites.count),
      new Int32Array(sites.count),
      new Uint8Array(sites.count),
    ];
  }

  /** Runs `sweeps`, which sums with one kernel many times. That pays for packing it, if the table leaves much unread. */
  repeatedly(kernel: Float64Array, sweeps: () => void): void {
    const [{ out, in: into }, bundles] = [this.#runs, this.#bundles.out];
    const faced = (bundle: number): Int32Array => this.#face(bundles[bundle].blocks, into);
    let room = PACKED_SHARE * kernel.length;
    for (let at = 0; at < bundles.length && room > 0; at++)
      room -= packedLength(out.first[at + 1] - out.first[at], faced(at).length);
    if (room > 0) this.#packed = new PackedRows(kernel, this.#sites.count, out, faced);
    try {
      sweeps();
    } finally {
      this.#packed = undefined;
    }
  }

  ofPorts(side: Side, product: Product): Float64Array {
    const [own, facingFactors, { kernel }] = [this.#runs[side], product[FACING[side]], product];
    const masses = runSums(this.#runs[FACING[side]], facingFactors);
    const kept = side === "in" ? this.#arrivals.received(masses, product) : undefined;
    const ofRuns = kept ?? this.#ofRuns(side, masses, product);
    const sums = addToPorts(own, ofRuns, new Float64Array(product[side].length));
    const { [side]: port, [FACING[side]]: partner, cell, sitePair } = this.#holes;
    const lost = takeOff(
      sums,
      port,
      (hole) => facingFactors[partner[hole]] * product.cell[cell[hole]] * kernel[sitePair[hole]],
    );
    for (const { ports, blocks } of lost.size > 0 ? this.#bundles[side] : []) {
      for (const each of ports.filter((candidate) => lost.has(candidate))) {
        for (const block of blocks)
          sums[each] += product.cell[block.cell] * this.#pairByPair(side, each, block, product);
      }
    }
    return sums;
  }

  ofCells(product: Product): Float64Array {
    const [{ out, in: into }, bySite, { kernel }] = [this.#runs, this.#bySite, product];
    const [sent, received] = [runSums(out, product.out), runSums(into, product.in)];
    const sums = new Float64Array(product.cell.length);
    this.#arrivals.begin(sent, kernel);
    for (const [at, bundle] of this.#bundles.out.entries()) {
      const faced = this.#face(bundle.blocks, into);
      if (this.#packed) this.#packed.addUp(at, faced, sent, bySite);
      else addUpRows(kernel, out, at, faced, sent, bySite);
      this.#arrivals.keep(bundle, bySite);
      for (const { cell, facing } of bundle.blocks) {
        for (let run = into.first[facing]; run < into.first[facing + 1]; run++)
          sums[cell] += bySite[into.site[run]] * received[run];
      }
    }
    const holes = this.#holes;
    const lost = takeOff(
      sums,
      holes.cell,
      (hole) => product.out[holes.out[hole]] * product.in[holes.in[hole]] * kernel[holes.sitePair[hole]],
    );
    for (const { ports, blocks } of lost.size > 0 ? this.#bundles.out : []) {
      for (const block of blocks.filter(({ cell }) => lost.has(cell))) {
        for (const port of ports) sums[block.cell] += product.out[port] * this.#pairByPair("out", port, block, product);
      }
    }
    return sums;
  }

  /** Each run's sum over the runs that it faces, which have these masses. */
  #ofRuns(side: Side, masses: Float64Array, product: Product): Float64Array {
    const [own, facing, bySite] = [this.#runs[side], this.#runs[FACING[side]], this.#bySite];
    const ofRuns = new Float64Array(own.site.length);
    for (const [bundle, { blocks }] of this.#bundles[side].entries()) {
      const faced = this.#face(blocks, facing);
      for (const { cell, facing: other } of blocks) {
        for (let run = facing.first[other]; run < facing.first[other + 1]; run++)
          bySite[facing.site[run]] += product.cell[cell] * masses[run];
      }
      if (side === "out" && this.#packed) this.#packed.multiply(bundle, faced, bySite, ofRuns);
      else multiplyRows(product.kernel, own, bundle, faced, bySite, ofRuns);
    }
    return ofRuns;
  }

  #pairByPair(side: Side, port: number, { facing }: Block, product: Product): number {
    const [problem, { siteOf, count }, other] = [this.#problem, this.#sites, FACING[side]];
    const [node, { nodeOf }] = [problem.ports[side].nodeOf[port], problem.ports[other]];
    let sum = 0;
    for (const partner of this.#bundles[other][facing].ports) {
      const isHole = side === "out" ? problem.isHole(node, nodeOf[partner]) : problem.isHole(nodeOf[partner], node);
      if (!isHole) sum += product[other][partner] * product.kernel[siteOf[node] * count + siteOf[nodeOf[partner]]];
    }
    return sum;
  }

  /** The sites of the bundles that these blocks face, each once and with its scratch value cleared. */
  #face(blocks: Bundle["blocks"], { first, site }: Runs): Int32Array {
    let count = 0;
    for (const { facing } of blocks) {
      for (let run = first[facing]; run < first[facing + 1]; run++) {
        if (!this.#isFaced[site[run]]) this.#faced[count++] = site[run];
        this.#isFaced[site[run]] = 1;
      }
    }
    // In order, so that the kernel is read as it lies in memory.
    const faced = this.#faced.subarray(0, count);
    if (count * Math.log2(count) < this.#isFaced.length) faced.sort();
    else for (let each = 0, at = 0; at < count; at += this.#isFaced[each++]) faced[at] = each;
    for (let at = 0; at < count; at++) this.#bySite[faced[at]] = this.#isFaced[faced[at]] = 0;
    return faced;
  }
}

/** Takes the holes off their sums. Returns the sums that this would leave without digits, and sets those to 0. */
function takeOff(sums: Float64Array, owners: Int32Array, massOf: (hole: number) => number): Set<number> {
  const gross = sums.slice();
  for (let hole = 0; hole < owners.length; hole++) sums[owners[hole]] -= massOf(hole);
  const lost = new Set<number>();
  for (let hole = 0; hole < owners.length; hole++)
    if (sums[owners[hole]] < CANCELLED * gross[owners[hole]]) lost.add(owners[hole]);
  for (const owner of lost) sums[owner] = 0;
  return lost;
}

function holesOf(problem: Problem, { siteOf, count }: Sites): Holes {
  const { layer, groupOf, ports } = problem;
  const fixed = [...problem.fixed].filter(({ from, to, flow }) => flow >= 0 && (layer.selfLoops || from !== to));
  const [out, into, cell, sitePair] = [0, 1, 2, 3].map(
    () => new Int32Array(fixed.length + (layer.selfLoops ? 0 : layer.size)),
  );
  let holes = 0;
  const add = (from: number, to: number): void => {
    out[holes] = ports.out.portOf(from, groupOf[to]);
    into[holes] = ports.in.portOf(to, groupOf[from]);
    cell[holes] = problem.cellOf(out[holes], into[holes]);
    sitePair[holes] = siteOf[from] * count + siteOf[to];
    if (cell[holes] >= 0) holes++;
  };
  for (let node = 0; !layer.selfLoops && node < layer.size; node++) add(node, node);
  for (const { from, to } of fixed) add(from, to);
  return {
    out: out.subarray(0, holes),
    in: into.subarray(0, holes),
    cell: cell.subarray(0, holes),
    sitePair: sitePair.subarray(0, holes),
  };
}
