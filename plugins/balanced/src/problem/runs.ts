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

/** Ports are alike if they share their site and their `kindOf`, a whole number. */
export function runsOf(
  bundles: readonly { readonly ports: ArrayLike<number> }[],
  siteOf: (port: number) => number,
  kindOf: (port: number, largest: number) => number = () => 0,
): Runs {
  const ports = new Int32Array(bundles.reduce((count, bundle) => count + bundle.ports.length, 0));
  const [start, site, first] = [[0], [] as number[], [0]];
  for (const { ports: members } of bundles) {
    const runs = new Map<number, number[]>();
    for (let at = 0; at < members.length; at++) {
      const key = kindOf(members[at], members[0]) * MAX_SITES + siteOf(members[at]);
      const run = runs.get(key);
      if (run) run.push(members[at]);
      else runs.set(key, [members[at]]);
    }
    for (const run of runs.values()) {
      ports.set(run, start[site.length]);
      start.push(start[site.length] + run.length);
      site.push(siteOf(run[0]));
    }
    first.push(site.length);
  }
  const byPort = sortedByPort(ports, start);
  return { ports, start: new Int32Array(start), site: new Int32Array(site), first: new Int32Array(first), byPort };
}

function sortedByPort(ports: Int32Array, start: readonly number[]): Runs["byPort"] {
  const next = new Int32Array(ports.reduce((most, port) => Math.max(most, port), 0) + 2);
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

const MAX_SITES = 2 ** 14;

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
