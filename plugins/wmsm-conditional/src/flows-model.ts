import {
  andThen,
  type CalibrationLayer,
  calibrateOption,
  type Fit,
  type FitTools,
  type Model,
  ok,
  type Result,
  unwrap,
} from "@regrain/core";
import { fitOnCoarseLinks, unconditionedEnsemble, wmsmParameters } from "./coarse-fit.js";
import { eventEnsemble } from "./ensemble.js";
import { type RateFamily, rateForLinks } from "./fine-fit.js";
import { lawGivenFlow } from "./laws/given-flow.js";
import { blockEvents } from "./sampling/sampler.js";
import { TABLE_NEEDS, type Table, type TableNeed, tableOf } from "./table.js";

export const wmsmFlows: Model<{ readonly calibrate: CalibrationLayer }, TableNeed> = {
  name: "wmsm-flows",
  description: "The wMSM, given the flows between groups. Every sample adds up to the coarse table.",
  options: { calibrate: calibrateOption("auto") },
  needs: TABLE_NEEDS,
  alsoNeeds: ({ calibrate }) => (calibrate === "fine" ? ["links"] : []),
  sampler: blockEvents.name,
  fit: (given, _options, tools) =>
    andThen(tableOf(given, tools.groupName), (table) =>
      given.links === undefined ? fitOnCoarseLinks(table, tools) : fitOnFineLinks(table, given.links, tools),
    ),
  ensemble: ({ parameters }, given) =>
    eventEnsemble(unwrap(tableOf(given)), (block) => lawGivenFlow(block, parameters)),
  coarseEnsemble: (fit, given, { calibrate }) => (calibrate === "fine" ? undefined : unconditionedEnsemble(fit, given)),
};

function fitOnFineLinks(table: Table, links: number, tools: FitTools): Result<Fit> {
  const { layer, unit } = table;
  const family: RateFamily = {
    law: (block, delta) => lawGivenFlow(block, wmsmParameters(delta, table)),
    eventsPerRate: ({ mass, flow }) => Math.sqrt((mass * layer.totalStrength * flow) / unit),
  };
  return andThen(rateForLinks(table, family, links, tools), (delta) =>
    ok({ parameters: wmsmParameters(delta, table) }),
  );
}
