export { type DetectedFormat, detectFormat } from './detect-format.js';
export {
  DEMAND_FORMATS,
  type DemandFormat,
  type DemandOptions,
  type TextOptions,
  TOPOLOGY_FORMATS,
  type TopologyFormat,
  type TopologyOptions,
} from './options.js';
export { type DemandsResult, readDemands } from './read-demands.js';
export { readTopology, type TopologyResult } from './read-topology.js';
export type { Stamp } from './stamp.js';
export { type CsvCell, writeCsv } from './table/write-csv.js';
export { parseDelay, parseRate } from './text/measures.js';
export type { Warning } from './text/source.js';
export {
  WRITABLE_DEMAND_FORMATS,
  WRITABLE_TOPOLOGY_FORMATS,
  type WritableDemandFormat,
  type WritableTopologyFormat,
  writeDemands,
  writeTopology,
} from './write.js';
export { writeNodeTable } from './writers/csv.js';
export type { SeriesReadOptions } from './series/draft.js';
export { isSeries, readSeries, type SeriesFile, type SeriesResult } from './series/read-series.js';
export { type SeriesLayout, writeSeries } from './series/write-series.js';
export { readAdvertisement, writeAdvertisement } from './ingress/advertisement.js';
export { readMeasurement, writeMeasurement } from './ingress/measurement.js';
export type { DeploymentReadOptions } from './ingress/options.js';
export {
  type DeploymentFile,
  type DeploymentFiles,
  type DeploymentResult,
  readDeployment,
} from './ingress/read-deployment.js';
export { writeDeployment } from './ingress/write-deployment.js';
export { INGRESS_PLAN, readIngressPlan, type StoredPlan } from './ingress/plan.js';
export { PLAN_SETTINGS, type PlanSettings } from './ingress/plan-settings.js';
export { type FailureWeight, readFailureWeights } from './ingress/failure-weights.js';
export {
  type LoopState,
  type MeasurementOrigin,
  readLoopState,
  type StoredMeasurement,
  writeLoopState,
} from './ingress/loop-state.js';
export { recallMeasurement, recordMeasurement, survivingAdvertisement } from './ingress/loop-measurements.js';
