import { type Draw, fail, groupMembers, ok, type Result, type Sampler } from "@regrain/core";
import { isEventEnsemble } from "../ensemble.js";
import { GroupTree } from "./group-tree.js";
import { type PairSink, Placer, Scratch } from "./placer.js";

export const blockEvents: Sampler = {
  name: "block-events",
  description:
    "Draws each linked block pair's events and places them on its pairs, so samples respect the coarse table.",
  prepare({ ensemble }): Result<Draw> {
    if (!isEventEnsemble(ensemble)) {
      return fail(
        "unsuitable-sampler",
        "The sampler block-events serves only wmsm-links, wmsm-flows and wmsm-dispersed. Leave out sampler=block-events.",
      );
    }
    const { layer, partition, blocks } = ensemble.table;
    const trees = groupMembers(partition).map((members) => new GroupTree(layer, members));
    return ok((random, emit) => {
      const scratch = new Scratch();
      for (const [block, { from, to, flow }] of blocks.entries()) {
        const { drawEvents, drawWeight } = ensemble.eventLaws[block];
        const link: PairSink = (source, target, events, share) => {
          const weight = drawWeight ? drawWeight(random, events) : share;
          if (layer.directed || source <= target) emit(source, target, weight);
          else emit(target, source, weight);
        };
        new Placer(random, scratch, trees[from], trees[to], link).place({ events: drawEvents(random), flow });
      }
    });
  },
};
