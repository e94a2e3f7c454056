import { type Aggregator, attempt, nameSome, partitionByLabel, RegrainError } from "@regrain/core";
import { groupNames } from "./group-names.js";
import { nodeCodes } from "./node-codes.js";
import { options, type SbiOptions } from "./options.js";
import { placeCodes } from "./place.js";
import { respeller } from "./respell.js";

export const sbi: Aggregator<SbiOptions> = {
  name: "sbi",
  description: "Groups SBI or NACE codes by section or by their first digits, as in sbi:section or sbi:2",
  options,
  partition: ({ nodes }, chosen, warn) =>
    attempt(() => {
      const codes = nodeCodes(nodes, chosen.column);
      const uncoded = nodes.ids.filter((_, node) => codes[node] === "");
      if (uncoded.length > 0 && chosen.unplaced === "") {
        throw new RegrainError(
          "no-group",
          `There is no SBI code for ${nameSome(uncoded)}. Give each a row with a code in the node table (--nodes), ` +
            "or gather them in one group with the option unplaced=other.",
        );
      }
      const names = groupNames(placeCodes([...new Set(codes)], chosen, warn), chosen.level, warn);
      const partition = partitionByLabel(codes.map((code) => names.get(code) as string));
      return { ...partition, respell: respeller(partition.names, chosen.level) };
    }),
};
