import { expect, test } from "vitest";
import { RING, sandbox } from "./sandbox.js";

const box = sandbox({
  ...RING,
  "negative.csv": "source,target,value\na1,b1,1\na2,b1,-3\n",
  "words.csv": "source,target,value\na1,b1,1\na2,b1,many\na2,b2,2\n",
  "complete.csv": "source,target,value\na1,a2,1\na1,b1,1\nb1,b2,1\n",
  "turnover.csv": "id,group,turnover\na,x,1\nb,x,2\nc,y,4\n",
  "loops.csv": "source,target,value\na1,a1,1\n",
  "partial.csv": RING["nodes.csv"].replace("c2,c,2\n", ""),
  "km.csv": "source,target,km\na1,a2,1\nb1,b2,1\na1,c1,9\n",
});
const before = box.list();
const reconstruct = "reconstruct --nodes nodes.csv";

test.each([
  ["a negative weight", "benchmark --edges negative.csv --aggregate prefix:1", /negative\.csv.*line 3/s],
  ["a weight that is no number", "benchmark --edges words.csv --aggregate prefix:1", /words\.csv.*many/s],
  ["a missing file", "benchmark --edges absent.csv --aggregate prefix:1", /absent\.csv/],
  ["an id with no group", "benchmark --edges edges.csv --nodes partial.csv --aggregate column:group", /"c2"/],
  ["an id with no distance", "benchmark --edges edges.csv --distances km.csv --aggregate ultrametric:2", /"c2"/],
  ["a complete coarse layer", "benchmark --edges complete.csv --aggregate prefix:1", /complete.*smaller groups/],
  ["an empty network", "benchmark --edges loops.csv --aggregate prefix:1", /empty.*--self-loops/],
  ["an unknown feature", "benchmark --edges edges.csv --aggregate prefix:1 --feature 1993", /"1993".*"prefix:1"/],
  ["no coarse link", `${reconstruct} --coarse-links 0`, /no link/],
  ["an impossible link count", `${reconstruct} --links 16`, /only 15/],
  ["a link count that is no count", `${reconstruct} --links 2.5`, /whole number/],
  ["a count with a thousands separator", `${reconstruct} --links 3.000`, /without separators/],
  ["an unknown strength column", "reconstruct --nodes turnover.csv --links 1", /--strength-column.*"turnover"/],
  [
    "a flow inside a group of one node",
    "reconstruct --nodes partial.csv --coarse coarse.csv --model wmsm-flows",
    /group "c".*--self-loops/,
  ],
  ["nothing to calibrate on", reconstruct, /--coarse.*--links/],
  ["a model that lacks its input", `${reconstruct} --coarse coarse.csv --model cremb`, /needs.*--links/],
  ["an unknown model", `${reconstruct} --links 3 --model wsmm`, /known ones are: wmsm, cremb/],
  ["an unknown option", `${reconstruct} --links 3 --model wmsm:mark=geometric`, /options are: .*marks/],
  ["an unknown flag", `${reconstruct} --links 3 --direct`, /unknown option/],
  ["a flag given twice", `${reconstruct} --links 3 --links 4`, /given twice/],
  [
    "a solver that does not converge",
    `${reconstruct} --links 14 --model wmsm:calibrator=newton:maxIterations=1`,
    /did not converge/,
  ],
  [
    "geometric marks with ρ > 1",
    `${reconstruct} --links 14 --model wmsm:marks=geometric`,
    /multiply all weights by 10\b/,
  ],
  ["a file that is no model", "sample nodes.csv", /nodes\.csv/],
])("%s gives status 2 and its cause, with no trace and no output", async (_fault, args, message) => {
  const { status, stdout, stderr } = await box.run(`${args} --out result`);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([status, stdout, box.list()]).toEqual([2, "", before]);
});
