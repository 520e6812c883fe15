export { type AutoHeadroomOptions, type AutoHeadroomResult, routeWithAutoHeadroom } from './auto-headroom.js';
export { generateSeries, type SeriesOptions, type TrafficPattern } from './generate-series.js';
export { type LocalityOptions, localizeDemands } from './locality.js';
export { meanDemands } from './minutes.js';
export { checkMultiplexing, type MultiplexingCheck, type QueueOptions } from './multiplexing.js';
export { predictMean } from './predict-mean.js';
export { replay, type ReplayOptions, type ReplayResult, type ReplayRun } from './replay.js';
export type { ReplayFigures, ReplayLink, ReplayMeasurement } from './replay-meter.js';
