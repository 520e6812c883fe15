export { type LocalityOptions, localizeDemands } from './locality.js';
