export { integerWeights } from './integer-weights.js';
export type { SteeredAdvertisement } from './plan-weights.js';
export { type AddressSpace, type AssignedPrefix, assignPrefixes } from './prefixes.js';
export { type RouterConfig, routerConfigs, type RouterKind } from './router-configs.js';
export type { RouterSettings, SiteSettings, UpstreamSettings } from './settings.js';
export { planShift, type ReadvertisedPrefix, type ShiftOptions, type TrafficShift } from './shift.js';
export type { SteeringWeights } from './steering.js';
