export type * from './model.js';
export { renderReport } from './render-report.js';
