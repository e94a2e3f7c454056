import { type NodeTable, type Reconstruction, unwrap } from "@regrain/core";
import { type Column, type Output, writeModel } from "@regrain/io";
import type { Format } from "../flags.js";

export interface FileRequest {
  readonly output: Output;
  /** Empty, or a folder with its slash. */
  readonly prefix: string;
  readonly format: Format;
  readonly top?: number;
}

/** model.json and the tables of nodes and links. `table` also holds the nodes that have no flow. */
export async function writeReconstruction(
  run: Reconstruction,
  table: NodeTable,
  { output, prefix, format, top }: FileRequest,
): Promise<void> {
  const { ensemble, model, result } = run;
  unwrap(writeModel(output.path(`${prefix}model.json`), model));
  await output.writeTable(`${prefix}nodes`, nodeColumns(run, table.ids), format === "parquet" ? format : "csv");
  if (top === 0) return;
  const { source, target, probability, weight } = ensemble.topPairs(top ?? Math.round(result.expectedLinks));
  const values = { probability, expected_weight: weight };
  await output.writeLinks(
    `${prefix}links`,
    { ids: model.ids, directed: ensemble.layer.directed, source, target, values },
    format,
  );
}

function nodeColumns({ ensemble, rows }: Reconstruction, ids: readonly string[]): Record<string, Column> {
  // In the order of the user's table, where nodes with no flow get zeros.
  const forAll = (values: Float64Array): Float64Array => {
    const column = new Float64Array(ids.length);
    for (let node = 0; node < rows.length; node++) column[rows[node]] = values[node];
    return column;
  };
  const [degree, strength] = [ensemble.expectedDegrees(), ensemble.expectedStrengths()];
  if (!ensemble.layer.directed)
    return { id: ids, expected_degree: forAll(degree.out), expected_strength: forAll(strength.out) };
  return {
    id: ids,
    expected_out_degree: forAll(degree.out),
    expected_in_degree: forAll(degree.in),
    expected_out_strength: forAll(strength.out),
    expected_in_strength: forAll(strength.in),
  };
}
