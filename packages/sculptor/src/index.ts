export * from './export/index.js';
export * from './simulation/index.js';
