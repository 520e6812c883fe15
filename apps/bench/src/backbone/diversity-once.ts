// Times the first call in a new process, and prints it as JSON. Reading the network is not timed.
import { pathDiversity } from '@pathloom/ldr';
import { timed } from '../timing.js';
import { loadInput } from './inputs.js';

const { network } = await loadInput(process.argv[2]);
console.log(JSON.stringify(await timed(() => Promise.resolve(pathDiversity(network).llpd))));
