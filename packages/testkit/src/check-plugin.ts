import {
  type Contributions,
  createRegistry,
  DEFAULT_SEED,
  type Kind,
  type Plugin,
  type Registry,
  RegrainError,
  type Resolved,
  unwrap,
} from "@regrain/core";
import { aggregatorChecks } from "./aggregator.js";
import { analysisChecks } from "./analysis.js";
import { calibratorChecks } from "./calibrator.js";
import { type Checks, type Context, judge, Verdict } from "./check.js";
import { metricChecks } from "./metric.js";
import { modelChecks } from "./model/checks.js";
import { samplerChecks } from "./sampling/checks.js";
import type { CheckName, CheckOptions, Conformance, Outcome } from "./types.js";

const SUITES: { readonly [K in Kind]: (subject: Resolved<K>, context: Context) => Checks } = {
  aggregator: aggregatorChecks,
  model: modelChecks,
  calibrator: calibratorChecks,
  sampler: samplerChecks,
  metric: metricChecks,
  analysis: analysisChecks,
};

const KINDS = Object.keys(SUITES) as Kind[];

/** Tries all that a plugin contributes on seeded, made-up networks. A fault of the plugin is reported, not thrown. */
export function checkPlugin(plugin: Plugin, options: CheckOptions = {}): Conformance {
  checkOptionKeys(options);
  const outcomes: Outcome[] = [];
  const loading = judge(() => {
    const registry = unwrap(createRegistry([...(options.plugins ?? []), plugin]));
    const specsOf = (kind: Kind): string[] => specsToTry(kind, plugin, registry, options);
    const context = { registry, options, seed: options.seed ?? DEFAULT_SEED, models: specsOf("model") };
    for (const kind of KINDS) for (const spec of specsOf(kind)) outcomes.push(...checkSpec(kind, spec, context));
    if (outcomes.length === 0) throw new Verdict("blocked", "It contributes nothing to check.");
  });
  outcomes.unshift({ kind: "plugin", spec: plugin?.name, check: "loads", ...loading });
  return { conforms: !outcomes.some(isFault), outcomes };
}

/** Rejects with a list of the checks that failed or could not run. It suits any test framework. */
export async function assertConforms(plugin: Plugin, options?: CheckOptions): Promise<void> {
  const faults = checkPlugin(plugin, options).outcomes.filter(isFault);
  if (faults.length === 0) return;
  // One cause often stops several checks, and is then told once.
  const causes = new Map<string, Outcome[]>();
  for (const fault of faults) {
    const key = JSON.stringify([fault.kind, fault.spec, fault.status, fault.message]);
    causes.set(key, [...(causes.get(key) ?? []), fault]);
  }
  const lines = [...causes.values()].map((same) => {
    const [{ kind, spec, status, message }] = same;
    const checks = same.map(({ check }) => check).join(", ");
    return `- ${kind} ${spec}: ${checks} ${status === "failed" ? "failed" : "could not run"}. ${message}`;
  });
  throw new Error([`The plugin "${plugin?.name}" does not conform:`, ...lines].join("\n"));
}

// A misspelt key would leave its SPECs untried, and the plugin would pass.
function checkOptionKeys(options: CheckOptions): void {
  const known = [...KINDS.map(optionFor), "plugins", "inputs", "columns", "tables", "conventions", "waive", "seed"];
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  throw new RegrainError("unknown-option", `The checks have no option "${unknown}". Use: ${known.join(", ")}.`);
}

function optionFor(kind: Kind): keyof Contributions {
  return kind === "analysis" ? "analyses" : `${kind}s`;
}

function isFault({ status }: Outcome): boolean {
  return status === "failed" || status === "blocked";
}

function nameIn(spec: string): string {
  return spec.split(":")[0].trim();
}

function specsToTry(kind: Kind, plugin: Plugin, registry: Registry, options: CheckOptions): string[] {
  const listed = options[optionFor(kind)] ?? [];
  const own = registry.list(kind).filter((entry) => entry.plugin.name === plugin.name);
  const names = own.map(({ contribution }) => contribution.name);
  return [...listed, ...names.filter((name) => !listed.map(nameIn).includes(name))];
}

function checkSpec<K extends Kind>(kind: K, spec: string, context: Context): Outcome[] {
  const subject = context.registry.resolve(kind, spec);
  if (subject._tag === "Left") {
    const message = `${subject.left.message} List the SPECs to try in the option \`${optionFor(kind)}\`.`;
    return [{ kind, spec, check: "loads", status: "blocked", message }];
  }
  const checks = Object.entries(SUITES[kind](subject.right, context)) as [CheckName, () => void][];
  return checks.map(([check, run]) => {
    const waiver = context.options.waive?.find((one) => one.check === check && [spec, nameIn(spec)].includes(one.spec));
    return { kind, spec, check, ...(waiver ? { status: "waived", message: waiver.reason } : judge(run)) };
  });
}
