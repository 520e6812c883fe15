import { library } from '../../tsup.base.js';
import { embedInBuild } from './embed.js';

// The libraries are bundled, as d3 has no CommonJS build. NOTICE has their licences.
export default { ...library('index'), esbuildPlugins: [embedInBuild] };
