import { library } from '../../tsup.base.js';

export default { ...library('index', 'arbitraries'), format: ['esm'], dts: false };
