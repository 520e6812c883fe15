export type { DiversityOptions } from './diversity-scan.js';
export { type LinkDiversity, type PairDiversity, type PathDiversity, pathDiversity } from './path-diversity.js';
