import { setMaxListeners } from "node:events";
import { type MemoryNeed, RegrainError, type Task } from "@regrain/core";
import { findTask, type LoadedTask } from "@regrain/threads";
import { keys } from "../wire/keys.js";
import { Contents, check, Manifest, PROTOCOL, parse, sha256, Versioned } from "../wire/messages.js";
import { unpack } from "../wire/pack.js";
import { countCoordinators } from "../wire/presence.js";
import { Abandoned, type Workplace } from "./workplace.js";

export interface JoinedRun {
  readonly task: Task;
  readonly loaded: LoadedTask;
  readonly jobs: readonly unknown[];
  readonly writes: boolean;
  readonly memory?: MemoryNeed;
  /** Aborts when the run is over, or the worker closes. */
  readonly signal: AbortSignal;
}

/** The runs that this worker has met. It fetches each one's input once, and drops it when the run is over. */
export class Runs {
  readonly #runs = new Map<string, { readonly joined: Promise<JoinedRun>; readonly over: AbortController }>();

  constructor(private readonly place: Workplace) {
    place.closing.addEventListener("abort", () => {
      for (const { over } of this.#runs.values()) over.abort();
    });
  }

  async join(run: string): Promise<JoinedRun> {
    const { redis, database, closing } = this.place;
    if ((await countCoordinators(redis, database, run)) === 0 || closing.aborted) throw new Abandoned();
    const known = this.#runs.get(run);
    if (known) return known.joined;
    const over = new AbortController();
    setMaxListeners(0, over.signal);
    const joined = this.#fetch(run, over.signal);
    this.#runs.set(run, { joined, over });
    joined.catch(() => this.#runs.get(run)?.over === over && this.#runs.delete(run));
    return joined;
  }

  /** Stops the jobs of runs that are over, and lets go of their inputs. */
  async review(): Promise<void> {
    for (const [run, { joined, over }] of this.#runs) {
      if (await this.place.redis.exists(keys.results(run))) continue;
      this.#runs.delete(run);
      over.abort();
      joined.then(({ loaded }) => loaded.release()).catch(() => {});
    }
  }

  async #fetch(run: string, signal: AbortSignal): Promise<JoinedRun> {
    const { redis, host, pool, log } = this.place;
    const json = await redis.get(keys.manifest(run));
    if (json === null) throw new Abandoned();
    const manifest = this.#accept(json);
    const task = findTask(host, manifest.task);
    const chunks: Buffer[] = [];
    while (chunks.length < manifest.chunks) {
      const chunk = await redis.hgetBuffer(keys.input(run, manifest.hash), String(chunks.length));
      if (!chunk) throw new Abandoned();
      chunks.push(chunk);
    }
    const bytes = Buffer.concat(chunks.splice(0));
    if (sha256(bytes) !== manifest.hash) {
      throw new RegrainError("bad-message", "The input from the queue does not match its hash.");
    }
    const { input, jobs } = check(Contents, unpack(bytes), "The input");
    const loaded = pool.load(task.name, check(task.codecs.input, input, "The input"));
    log(`Joined run ${run}: ${task.name}, ${jobs.length} ${jobs.length === 1 ? "job" : "jobs"}.`);
    return { task, loaded, jobs, writes: manifest.writes, memory: manifest.memory, signal };
  }

  #accept(json: string): Manifest {
    const { protocol } = parse(Versioned, json, "A run");
    if (protocol !== PROTOCOL) throw mismatch([`queue protocol ${protocol} (the worker has ${PROTOCOL})`]);
    const manifest = parse(Manifest, json, "A run");
    const own = new Map(this.place.host.registry.plugins.map(({ name, version }) => [name, version]));
    const differences = manifest.plugins
      .filter(({ name, version }) => own.get(name) !== version)
      .map(({ name, version }) => `${name} ${version} (the worker has ${own.get(name) ?? "none"})`);
    if (differences.length > 0) throw mismatch(differences);
    return manifest;
  }
}

function mismatch(differences: readonly string[]): RegrainError {
  return new RegrainError(
    "version-mismatch",
    `A worker refused the job, because the run uses ${differences.join(", ")}. ` +
      "Install the same versions everywhere, and start every worker with the run's --plugin flags.",
  );
}
