import { randomStream, unwrap } from "@regrain/core";
import { singleLinkage } from "@regrain/ultrametric-clustering";
import { nodeIds } from "../inputs.js";
import { type Part, time } from "../measurement.js";

/** Single linkage of points spread evenly over the globe. */
export const linkage: Part = async ({ size }, note) => {
  const random = randomStream("points");
  const lat = new Float64Array(size).map(() => (180 / Math.PI) * Math.asin(2 * random() - 1));
  const lon = new Float64Array(size).map(() => 360 * random() - 180);
  const nodes = { ids: nodeIds(size), columns: {}, lat, lon };
  note("single linkage", { seconds: await time(() => unwrap(singleLinkage({ nodes }))) });
};
