import { type Aggregator, attempt, nameSome, partitionByLabel, RegrainError, type Warning } from "@regrain/core";
import { groupNames } from "./group-names.js";
import { nodeCodes } from "./node-codes.js";
import { options, type SbiOptions } from "./options.js";
import { placeCodes } from "./place.js";
import { respeller } from "./respell.js";
import { tableLayout } from "./table-layout.js";

export const sbi: Aggregator<SbiOptions> = {
  name: "sbi",
  description: "Groups SBI or NACE codes by section or by their first digits, as in sbi:section or sbi:2",
  options,
  partition: ({ nodes, tableLabels = [] }, chosen, warn) =>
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
      const places = placeCodes([...new Set(codes)], chosen, tableLabels, warn);
      const aboutLevel: Warning[] = [];
      const atLevel = groupNames(places, chosen.level, (warning) => aboutLevel.push(warning));
      const layout = tableLayout(tableLabels, places, atLevel, chosen, warn);
      if (!layout) for (const warning of aboutLevel) warn(warning);
      const partition = partitionByLabel(codes.map((code) => (layout?.names ?? atLevel).get(code) as string));
      const respell = layout
        ? (label: string): string | undefined => layout.groupOfLabel.get(label)
        : respeller(partition.names, chosen.level);
      return { ...partition, respell };
    }),
};
