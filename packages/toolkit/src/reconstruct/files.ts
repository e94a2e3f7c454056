import { type NodeTable, type Reconstruction, unwrap } from "@regrain/core";
import { type LinkFormat, type Output, writeModel } from "@regrain/io";
import { tableFormatOf } from "../formats.js";
import type { Listener } from "../job.js";
import { atRows, describeNodes, expectedColumns } from "./node-columns.js";
import { partnerColumns } from "./partners.js";

export interface FileRequest {
  readonly output: Output;
  readonly progress: Listener;
  /** Empty, or a folder with its slash. */
  readonly prefix: string;
  readonly format: LinkFormat;
  readonly top?: number;
  readonly topPartners?: number;
}

/** model.json and the tables of nodes, links and partners. `table` also holds the nodes that have no flow. */
export async function writeReconstruction(
  run: Reconstruction,
  table: NodeTable,
  { output, progress, prefix, format, top, topPartners }: FileRequest,
): Promise<void> {
  const { ensemble, model, result, rows } = run;
  const tableFormat = tableFormatOf(format);
  const { labels, ...given } = describeNodes(run, table);
  progress.step("Writing the tables");
  unwrap(writeModel(output.path(`${prefix}model.json`), model));
  const nodes = { id: table.ids, ...expectedColumns(run, table.ids.length), ...labels, ...given.out, ...given.in };
  await output.writeTable(`${prefix}nodes`, nodes, tableFormat);
  if (topPartners) {
    const partners = partnerColumns(run, topPartners, table.ids, labels, progress.count);
    await output.writeTable(`${prefix}partners`, partners, tableFormat);
  }
  if (top === 0) return;
  progress.step("Finding the likeliest links");
  const { source, target, probability, weight } = ensemble.topPairs(top ?? Math.round(result.expectedLinks));
  const values = { probability, expected_weight: weight };
  const ends = { source: atRows({ ...labels, ...given.out }, rows), target: atRows({ ...labels, ...given.in }, rows) };
  progress.step("Writing the links");
  await output.writeLinks(
    `${prefix}links`,
    { ids: model.ids, directed: ensemble.layer.directed, source, target, values, ends },
    format,
  );
}
