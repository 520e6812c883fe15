export type { CandidateOptions, NewLink } from './candidate-links.js';
export type { DiversityOptions } from './diversity-scan.js';
export type { GrowthOptions, GrowthPlan, GrowthStep } from './greedy.js';
export { growForDelay } from './grow-for-delay.js';
export { type DiversityScore, growForDiversity } from './grow-for-diversity.js';
export { type LinkDiversity, type PairDiversity, type PathDiversity, pathDiversity } from './path-diversity.js';
export type { TrafficGrowthOptions, TrafficScore } from './traffic-state.js';
export { type LinkUpgrade, upgradeForDelay } from './upgrade-for-delay.js';
