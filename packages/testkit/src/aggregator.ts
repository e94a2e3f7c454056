import {
  type AggregatorInput,
  aggregateNetwork,
  attempt,
  buildNetwork,
  type Partition,
  type Random,
  type Resolved,
  randomStream,
} from "@regrain/core";
import { exactSum } from "@regrain/numerics";
import { madeUpInputs, reordered } from "./aggregator-inputs.js";
import { accepted, type Checks, type Context, onEach, Verdict } from "./check.js";
import { expectClose, expectRepeats, expectThat, inputsKept, TOLERANCE } from "./expect.js";

const SHUFFLES = 3;

export function aggregatorChecks({ contribution, options }: Resolved<"aggregator">, context: Context): Checks {
  const random = randomStream(context.seed, "aggregator");
  const inputs = (context.options.inputs ?? madeUpInputs(random)).map((input, at) => ({
    label: `input ${at + 1} (${input.nodes.ids.length} nodes${input.distances ? ", with distances" : ""})`,
    input,
  }));
  // A new object each time, since an aggregator may remember its work by the input's identity.
  const run = (input: AggregatorInput): Partition => {
    const result = attempt(() => contribution.partition({ ...input }, options, () => {}));
    return accepted(result._tag === "Left" ? result : result.right, "Give nodes that suit it in the option `inputs`.");
  };
  const onInputs = (check: (partition: Partition, input: AggregatorInput) => void) => (): void =>
    onEach(inputs, ({ input }) => check(run(input), input));

  return {
    partition: onInputs((partition, { nodes }) => checkPartition(partition, nodes.ids.length)),
    conservation: onInputs((partition, { nodes }) => checkConservation(partition, nodes.ids.length, random)),
    order(): void {
      let telling = false;
      onInputs((partition, input) => {
        telling ||= partition.groups > 1 && partition.groups < input.nodes.ids.length;
        const groupOfId = new Map(input.nodes.ids.map((id, node) => [id, partition.names[partition.groupOf[node]]]));
        for (let shuffle = 0; shuffle < SHUFFLES; shuffle++) {
          const other = reordered(input, random);
          const { names, groupOf } = run(other);
          for (const [node, id] of other.nodes.ids.entries()) {
            const [before, after] = [groupOfId.get(id), names[groupOf[node]]];
            expectThat(before === after, `"${id}" is in "${before}", but in "${after}" once the rows are shuffled.`);
          }
        }
      })();
      if (telling) return;
      throw new Verdict(
        "blocked",
        "It makes one group, or one per node, which shows nothing. Try another SPEC or `inputs`.",
      );
    },
    repeats: onInputs((_, input) => expectRepeats(() => run(input))),
    "inputs-kept": inputsKept(
      inputs,
      onInputs(() => {}),
    ),
  };
}

function checkPartition({ groups, groupOf, names }: Partition, size: number): void {
  expectThat(groupOf instanceof Int32Array && groupOf.length === size, "groupOf must be an Int32Array, one per node.");
  expectThat(
    groupOf.every((group) => group >= 0 && group < groups),
    "a node is in a group that does not exist.",
  );
  expectThat(new Set(groupOf).size === groups, "a group is empty.");
  expectThat(
    names?.length === groups &&
      new Set(names).size === groups &&
      names.every((name) => typeof name === "string" && name),
    "each group needs a name of its own.",
  );
}

/** Lays a ring of flows over the nodes, and finds all of it again between the groups. */
function checkConservation(partition: Partition, size: number, random: Random): void {
  const ids = Array.from({ length: size }, (_, node) => String(node).padStart(10, "0"));
  const source = Int32Array.from(ids.keys());
  const ring = { ids, source, target: source.map((node) => (node + 1) % size), weight: Float64Array.from(ids, random) };
  const fine = buildNetwork(ring, { directed: true, selfLoops: true });
  const { weight, strength } = aggregateNetwork(fine, partition);
  expectClose("the flow between groups", exactSum(weight), fine.totalStrength, TOLERANCE.sums);
  expectClose("the groups' total strength", exactSum(strength.out), fine.totalStrength, TOLERANCE.sums);
}
