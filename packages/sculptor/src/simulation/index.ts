export { drawPreferences, type PreferenceOptions } from './draw-preferences.js';
export { type DeploymentOptions, generateDeployment } from './generate-deployment.js';
export { provisionCapacities, type ProvisionOptions } from './provision-capacities.js';
export { simulateRoutes } from './simulate-routes.js';
