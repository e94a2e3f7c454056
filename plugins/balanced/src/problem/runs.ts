/** Bundles cut into runs of ports that are alike, all in one list. A port's index in that list is its *position*. */
export interface Runs {
  readonly ports: Int32Array;
  /** Run r has the positions from start[r] up to start[r + 1], in the order of its bundle. */
  readonly start: Int32Array;
  readonly site: Int32Array;
  /** Bundle b has the runs from first[b] up to first[b + 1]. */
  readonly first: Int32Array;
  /** The positions' ports and runs again, in the order of the ports, in which their values lie in memory. */
  readonly byPort: { readonly port: Int32Array; readonly run: Int32Array };
}

const MAX_SITES = 2 ** 14;

/** Ports are alike if they share their site, and their kind: a whole number, which `kindsOf` gives for a bundle. */
export function runsOf(
  bundles: readonly { readonly ports: ArrayLike<number> }[],
  siteOfPort: Int32Array,
  kindsOf?: (ports: Int32Array) => Float64Array,
): Runs {
  const ports = new Int32Array(bundles.reduce((count, bundle) => count + bundle.ports.length, 0));
  const [start, site, first] = [[0], [] as number[], [0]];
  for (const bundle of bundles) {
    const members = new Int32Array(bundle.ports);
    const { runOf, sizes } = numbered(keysOf(members, siteOfPort, kindsOf?.(members)));
    const next = new Int32Array(sizes.length);
    for (const [run, size] of sizes.entries()) {
      next[run] = start[start.length - 1];
      start.push(next[run] + size);
    }
    for (let at = 0; at < members.length; at++) ports[next[runOf[at]]++] = members[at];
    for (const end of next) site.push(siteOfPort[ports[end - 1]]);
    first.push(site.length);
  }
  const byPort = sortedByPort(ports, start, siteOfPort.length);
  return { ports, start: new Int32Array(start), site: new Int32Array(site), first: new Int32Array(first), byPort };
}

// In a loop of its own, so that the processor can wait for many ports at once.
function keysOf(ports: Int32Array, siteOfPort: Int32Array, kinds?: Float64Array): Float64Array {
  const keys = new Float64Array(ports.length);
  for (let at = 0; at < ports.length; at++) keys[at] = (kinds ? kinds[at] * MAX_SITES : 0) + siteOfPort[ports[at]];
  return keys;
}

/** Numbers the distinct keys as they are met. */
function numbered(keys: Float64Array): { runOf: Int32Array; sizes: number[] } {
  const [runOf, sizes, runs] = [new Int32Array(keys.length), [] as number[], new Map<number, number>()];
  for (let at = 0; at < keys.length; at++) {
    runOf[at] = at > 0 && keys[at] === keys[at - 1] ? runOf[at - 1] : (runs.get(keys[at]) ?? sizes.length);
    if (runOf[at] === sizes.length) runs.set(keys[at], sizes.push(0) - 1);
    sizes[runOf[at]]++;
  }
  return { runOf, sizes };
}

function sortedByPort(ports: Int32Array, start: readonly number[], count: number): Runs["byPort"] {
  const next = new Int32Array(count + 1);
  for (let at = 0; at < ports.length; at++) next[ports[at] + 1]++;
  for (let port = 1; port < next.length; port++) next[port] += next[port - 1];
  const sorted = { port: new Int32Array(ports.length), run: new Int32Array(ports.length) };
  for (let run = 0; run + 1 < start.length; run++) {
    for (let at = start[run]; at < start[run + 1]; at++) {
      const to = next[ports[at]]++;
      sorted.port[to] = ports[at];
      sorted.run[to] = run;
    }
  }
  return sorted;
}

/** The site of each port. */
export function sitesOfPorts(nodeOf: Int32Array, siteOf: Int32Array): Int32Array {
  const sites = new Int32Array(nodeOf.length);
  for (let port = 0; port < nodeOf.length; port++) sites[port] = siteOf[nodeOf[port]];
  return sites;
}

/** Each run's sum of a value per port. */
export function runSums({ byPort: { port, run }, site }: Runs, values: Float64Array): Float64Array {
  const sums = new Float64Array(site.length);
  for (let at = 0; at < port.length; at++) sums[run[at]] += values[port[at]];
  return sums;
}

/** Adds each run's value to those of its ports. */
export function addToPorts({ byPort: { port, run } }: Runs, ofRuns: Float64Array, ofPorts: Float64Array): Float64Array {
  for (let at = 0; at < port.length; at++) ofPorts[port[at]] += ofRuns[run[at]];
  return ofPorts;
}
