import { availableParallelism, cpus, totalmem } from 'node:os';
import { InputError } from '@pathloom/routing-model';
import { Argument, Command, InvalidArgumentError } from 'commander';
import { listSuites, loadPart } from './catalogue.js';
import { formatMeasurement } from './format.js';
import type { Measurement, Settings } from './part.js';

interface Flags extends Settings {
  parts?: string[];
  json?: boolean;
}

const suites = listSuites();
const list = (text: string): string[] => text.split(',');

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number, 1 or more.');
  return Number(text);
}

async function runSuite(suite: string, { parts, json, ...settings }: Flags): Promise<void> {
  const known = suites.get(suite) ?? [];
  const unknown = parts?.find((part) => !known.includes(part));
  if (unknown !== undefined) {
    throw new InputError({ problem: `${suite} has no part "${unknown}"`, advice: `It has ${known.join(', ')}.` });
  }
  const machine = {
    cpu: cpus().at(0)?.model ?? 'unknown',
    cores: availableParallelism(),
    memoryGb: Math.round(totalmem() / 1e9),
    node: process.version,
  };
  if (!json) console.log(`${machine.cpu}, ${machine.cores} cores, ${machine.memoryGb} GB, Node ${machine.node}`);

  const results: Record<string, Measurement> = {};
  for (const name of parts ?? known) {
    const part = await loadPart(suite, name);
    console.error(`Measuring ${name}...`);
    results[name] = await part.measure(settings);
    if (results[name].faults.length > 0) process.exitCode = 1;
    if (!json) console.log(`\n${formatMeasurement(`${name}: ${part.title}`, results[name])}`);
  }
  if (json) console.log(JSON.stringify({ suite, machine, settings, parts: results }));
}

const contents = [...suites].map(([suite, parts]) => `  ${suite}: ${parts.join(', ')}`).join('\n');
try {
  await new Command('npm run bench --')
    .description('Measures Pathloom beside its peers, and checks that their answers agree.')
    .addArgument(new Argument('<suite>').choices([...suites.keys()]))
    .option('--parts <names>', 'the parts to run, with commas between (default: all)', list)
    .option('--inputs <names>', "the inputs to run them on, with commas between (default: each part's own)", list)
    .option('--repeats <count>', 'timed runs of Pathloom', count, 9)
    .option('--baseline-repeats <count>', 'timed runs of each baseline', count, 1)
    .option('--json', 'print one JSON object')
    .addHelpText('after', `\nParts:\n${contents}\n\nExample:\n  npm run bench -- backbone --parts warm --repeats 3`)
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
    .action(runSuite)
    .parseAsync();
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
