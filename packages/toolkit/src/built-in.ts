import balanced from "@regrain/balanced";
import baselines from "@regrain/baselines";
import binaryScores from "@regrain/binary-scores";
import { type Plugin, predictionsPlugin } from "@regrain/core";
import crembDcgm from "@regrain/cremb-dcgm";
import localProfiles from "@regrain/local-profiles";
import partitions from "@regrain/partitions";
import sbiHierarchy from "@regrain/sbi-hierarchy";
import stressTests from "@regrain/stress-tests";
import ultrametricClustering from "@regrain/ultrametric-clustering";
import wmsm from "@regrain/wmsm";
import wmsmConditional from "@regrain/wmsm-conditional";

export const BUILT_IN_PLUGINS: readonly Plugin[] = [
  wmsm,
  crembDcgm,
  wmsmConditional,
  balanced,
  baselines,
  predictionsPlugin,
  partitions,
  sbiHierarchy,
  ultrametricClustering,
  binaryScores,
  localProfiles,
  stressTests,
];
