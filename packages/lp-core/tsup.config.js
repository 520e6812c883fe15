import { library } from '../../tsup.base.js';

// Without `treeshake`, tsup's CommonJS output turns import() into require(), and glpk.js is an ES module.
export default { ...library('index', 'glpk'), treeshake: true };
