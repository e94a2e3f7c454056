import { attempt, type Fit, type Model, unwrap, type Warning } from "@regrain/core";
import { estimateLinks } from "./dispersed/estimate.js";
import { eventEnsemble } from "./ensemble.js";
import { type RateFamily, rateForLinks } from "./fine-fit.js";
import { dispersedLaw } from "./laws/dispersed.js";
import { blockEvents } from "./sampling/sampler.js";
import { TABLE_NEEDS, type TableNeed, tableOf } from "./table.js";

const family: RateFamily = { law: dispersedLaw, eventsPerRate: ({ flow }) => flow };

const GUESSED: Warning = {
  code: "guessed-link-count",
  message:
    "The coarse table is complete, or falls into parts that are: it has no empty pair of groups from which to learn " +
    "how rare links are. So the fine link count of wmsm-dispersed is a guess, which can be off many times over. " +
    "Use smaller groups, or give the fine link count (--links) to the model balanced.",
};

export const wmsmDispersed: Model<unknown, TableNeed> = {
  name: "wmsm-dispersed",
  description: "Given the flows between groups, with a fine link count that allows for flows far from gravity.",
  allowsForMismatch: true,
  needs: TABLE_NEEDS,
  sampler: blockEvents.name,
  fit: (given, _options, tools) =>
    attempt((): Fit => {
      const table = unwrap(tableOf(given, tools.groupName));
      const { links, dispersion, kappa, guessed } = estimateLinks(table, tools);
      if (guessed) tools.warn(GUESSED);
      return { parameters: { nu: unwrap(rateForLinks(table, family, links, tools)), kappa, dispersion } };
    }),
  ensemble: ({ parameters }, given) =>
    eventEnsemble(unwrap(tableOf(given)), (block) => dispersedLaw(block, parameters.nu)),
};
