export { allPairsCosts, type PairCost } from './all-pairs.js';
export { allPaths } from './all-paths.js';
export type { Objective } from './commodities.js';
export { dataPath, readReference, type RepetitaCase, repetitaCases } from './data.js';
export { linkLpLeastCost, linkLpLeastUtilization, type LinkLpOptions, linkLpStages, type Stages } from './link-lp.js';
export { routingFaults } from './routing-faults.js';
export { linkLoads, routingCost } from './routing-totals.js';
