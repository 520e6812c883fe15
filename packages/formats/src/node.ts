export { loadDemands, loadTopology, type LoadTopologyOptions } from './files/load.js';
export { type InputLimits, readInput } from './files/read-input.js';
export { writeFileAtomic } from './files/write-file-atomic.js';
export { loadSeries } from './files/load-series.js';
export { loadDeployment } from './files/load-deployment.js';
