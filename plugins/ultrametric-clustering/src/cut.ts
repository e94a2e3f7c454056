import { type Dendrogram, fail, ok, type Partition, partitionByLabel, type Result } from "@regrain/core";

/** The regions left by all merges at or below `km`. Each is named after its first member in sorted id order. */
export function cutDendrogram(dendrogram: Dendrogram, ids: readonly string[], km: number): Result<Partition> {
  const { left, right, height } = dendrogram;
  const size = ids.length;
  if (height.length !== Math.max(size - 1, 0)) {
    return fail("bad-cut", `The tree has ${height.length + 1} leaves and there are ${size} ids. Give one id per leaf.`);
  }
  if (!(km >= 0 && km < Infinity)) return fail("bad-cut", `Cannot cut at ${km} km. Give a number from 0 up.`);

  const regionOf = new Int32Array(size + height.length).map((_, cluster) => cluster);
  for (let merge = height.length - 1; merge >= 0; merge--) {
    if (height[merge] > km) continue;
    regionOf[left[merge]] = regionOf[size + merge];
    regionOf[right[merge]] = regionOf[size + merge];
  }
  const firstMember = new Int32Array(regionOf.length).fill(-1);
  for (let node = 0; node < size; node++) {
    const first = firstMember[regionOf[node]];
    if (first < 0 || ids[node] < ids[first]) firstMember[regionOf[node]] = node;
  }
  const labels = ids.map((_, node) => ids[firstMember[regionOf[node]]]);
  return ok({ ...partitionByLabel(labels), tree: { dendrogram, cut: km, unit: "km" } });
}
