import {
  ANALYSIS_OPTIONS,
  type Analysis,
  CORE_API,
  type Contribution,
  type Kind,
  type Model,
  modelInputs,
  type Need,
  type Option,
  type Registry,
  unwrap,
} from "@regrain/core";
import { toJson } from "@regrain/toolkit/internal";
import { isRight } from "fp-ts/lib/Either.js";
import type { OutputFlags, WorkFlags } from "../flags.js";
import { loadRegistry, pluginSources } from "../load-plugins.js";
import { wrap } from "../print/text.js";

const KINDS: readonly Kind[] = ["model", "aggregator", "metric", "analysis", "calibrator", "sampler"];
const EVERYTHING: readonly Need[] = ["partition", "coarseLinks", "coarseFlows", "links"];

interface Listing {
  readonly kind: Kind;
  readonly name: string;
  readonly description: string;
  readonly options: readonly { name: string; type: string; description: string; required: boolean; default: unknown }[];
  /** For a model: what it is handed with its default options. */
  readonly needs?: readonly string[];
  /** What else it takes, if the user has it. */
  readonly uses?: readonly string[];
  /** For an analysis: what it takes a flow for, what it gives, and the node columns that its default options read. */
  readonly flows?: string;
  readonly measure?: string;
  readonly columns?: readonly { name: string; description: string; required: boolean }[];
}

export async function pluginsCommand(flags: OutputFlags & WorkFlags): Promise<void> {
  const registry = await loadRegistry(pluginSources(flags.plugin));
  const plugins = registry.plugins.map((plugin) => ({
    ...plugin,
    contributions: KINDS.flatMap((kind) =>
      registry
        .list(kind)
        .filter((entry) => entry.plugin.name === plugin.name)
        .map(({ contribution }) => listingOf(kind, contribution, registry)),
    ),
  }));
  if (flags.json) return void process.stdout.write(toJson({ coreApi: CORE_API, plugins }));
  const sections = plugins.map(({ name, version, coreApi, description, contributions }) =>
    [wrap(`${name} ${version} (core API ${coreApi}): ${description}`), ...contributions.map(formatListing)].join("\n"),
  );
  console.log([...sections, "Every model also takes calibrator=NAME and sampler=NAME."].join("\n\n"));
}

function listingOf(kind: Kind, contribution: Contribution, registry: Registry): Listing {
  const { name, description = "" } = contribution;
  const declared = { ...contribution.options, ...(kind === "analysis" && ANALYSIS_OPTIONS) };
  const options = Object.entries<Option<unknown>>(declared).map(([key, option]) => ({
    name: key,
    type: option.codec.name,
    description: option.description ?? "",
    required: !("default" in option),
    default: option.default ?? null,
  }));
  if (kind === "analysis")
    return { kind, name, description, options, ...analysisFacts(contribution as Analysis, registry) };
  if (kind !== "model") return { kind, name, description, options };
  const model = contribution as Model<unknown, Need>;
  const byDefault = registry.resolve("model", name);
  const also = isRight(byDefault) ? (model.alsoNeeds?.(byDefault.right.options, EVERYTHING) ?? []) : [];
  const needs = ["strengths", ...new Set([...model.needs, ...also])];
  const takes = isRight(byDefault) ? unwrap(modelInputs(registry, name)).takes : [];
  const uses = takes.filter((need) => !needs.includes(need));
  return { kind, name, description, options, needs, ...(uses.length > 0 && { uses }) };
}

function analysisFacts(analysis: Analysis, registry: Registry): Pick<Listing, "flows" | "measure" | "columns"> {
  const byDefault = registry.resolve("analysis", analysis.name);
  const needs = isRight(byDefault) ? analysis.columns?.(byDefault.right.options) : undefined;
  const columns = Object.entries(needs ?? {}).map(([name, { description, optional }]) => ({
    name,
    description,
    required: !optional,
  }));
  return { flows: analysis.flows, measure: analysis.measure, columns };
}

function formatListing({
  kind,
  name,
  description,
  options,
  needs,
  uses,
  flows,
  measure,
  columns = [],
}: Listing): string {
  const details = options.map((option) => {
    const setting = option.required
      ? "required"
      : `default ${option.default === null || option.default === "" ? "none" : option.default}`;
    return `${option.name}= (${option.type}; ${setting}) ${option.description}`;
  });
  const lines = [
    description,
    ...(needs ? [`Needs: ${needs.join(", ")}.`] : []),
    ...(uses ? [`Uses, if given: ${uses.join(", ")}.`] : []),
    ...(flows ? [`A flow means that ${flows}. Gives the ${measure}.`] : []),
    ...columns.map((column) => `Column ${column.name}${column.required ? "" : " (optional)"}: ${column.description}.`),
    ...details,
  ];
  return [`  ${kind} ${name}`, ...lines.map((line) => wrap(line, "      "))].join("\n");
}
