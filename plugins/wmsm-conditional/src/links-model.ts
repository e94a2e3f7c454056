import { andThen, type Marks, type Model, marksOf, marksOption, unwrap, withMarks } from "@regrain/core";
import { fitOnCoarseLinks, unconditionedEnsemble } from "./coarse-fit.js";
import { eventEnsemble } from "./ensemble.js";
import { lawGivenLink } from "./laws/given-link.js";
import { blockEvents } from "./sampling/sampler.js";
import { TABLE_NEEDS, type TableNeed, tableOf } from "./table.js";

export const wmsmLinks: Model<{ readonly marks: Marks | "auto" }, TableNeed> = {
  name: "wmsm-links",
  description: "The wMSM, given which pairs of groups are linked.",
  options: { marks: marksOption },
  needs: TABLE_NEEDS,
  sampler: blockEvents.name,
  fit: (given, { marks }, tools) =>
    andThen(
      // It reads only which cells are positive, so its weights are in the unit of the strengths.
      andThen(tableOf(given, tools.groupName), (table) => fitOnCoarseLinks({ ...table, unit: 1 }, tools)),
      (fit) => withMarks(fit, marks, given.layer, fit.parameters.rho),
    ),
  ensemble: (fit, given) =>
    eventEnsemble(unwrap(tableOf(given)), (block) => lawGivenLink(block, fit.parameters, marksOf(fit))),
  coarseEnsemble: unconditionedEnsemble,
};
