import { boruvka, type Forest } from "../boruvka.js";
import { ExitSearch } from "./exit-search.js";
import { arcKm } from "./geometry.js";
import { KdTree } from "./kd-tree.js";

/** The exact minimum spanning tree of points on the unit sphere, with lengths in km, in near-linear time. */
export function sphereForest(points: Float64Array): Forest {
  const tree = new KdTree(points);
  const clearance = new Float64Array(tree.original.length);
  const { size, from, to, length } = boruvka(tree.original.length, (componentOf, shortest) =>
    new ExitSearch(tree, componentOf, shortest, clearance).run(),
  );
  const nodeOf = (point: number): number => tree.original[point];
  return { size, from: from.map(nodeOf), to: to.map(nodeOf), length: length.map(arcKm) };
}
