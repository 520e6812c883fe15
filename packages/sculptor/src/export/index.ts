export type { SteeringWeights } from './steering.js';
