import { type Command, Option } from 'commander';
import { EXAMPLE_FILES, examples } from '../../flags/examples.js';
import { withJson, withOutput } from '../../flags/output.js';
import { withReading } from '../../flags/reading.js';
import { withSolving } from '../../flags/solving.js';
import { belowOne, count, positive } from '../../flags/values.js';
import { withTraffic } from '../flags.js';
import type { GenerateFlags } from './generate.js';
import type { ReplayFlags } from './open-series.js';

function withPattern(command: Command, minutes: string): Command {
  const pattern = new Option('--pattern <name>', 'how a generated series varies within a minute (default: bursty)');
  return command
    .option('--minutes <number>', minutes, count)
    .addOption(pattern.choices(['smooth', 'bursty', 'correlated']));
}

export function addTrafficCommands(backbone: Command): void {
  const layout = new Option('--layout <name>', 'one rate in a row, or a minute (default: long, up to 200,000 rows)');
  const traffic = withPattern(withTraffic(backbone.command('traffic')), 'write a series of 100 ms samples, this long')
    .description('write a traffic matrix scaled to a load, or a time series of it')
    .addOption(layout.choices(['long', 'wide']))
    .addHelpText(
      'after',
      examples(
        'pathloom backbone traffic example/links.csv --locality 1 --load 0.7 --out matrix.csv',
        'pathloom backbone traffic example/links.csv --demands matrix.csv --minutes 2 --pattern bursty --out series.csv',
      ),
    )
    .action(async (topology: string, flags: GenerateFlags) =>
      (await import('./generate.js')).generate(topology, flags),
    );
  withJson(withSolving(traffic).optionsGroup('Output:'))
    .requiredOption('--out <file>', 'write the traffic as CSV; a matrix can be .json too')
    .option('--report <file>', 'write one HTML page that works offline');
  withReading(traffic);

  const replay = withPattern(withTraffic(backbone.command('replay')), 'the length of a generated series (default: 10)')
    .description('route a time series minute by minute with headroom that sets itself, beside fixed headroom and B4')
    .argument('[files...]', 'more files of the series in --demands, which may also be a folder')
    .option('--max-queue-ms <ms>', 'the longest queue to allow on a link (default: 10)', positive)
    .option('--target <fraction>', 'the share of link-minutes that should keep to that (default: 0.99)', positive)
    .option('--headroom <fraction>', 'for the runs with fixed headroom and B4 (default: 0.1)', belowOne)
    .option('--no-search', 'skip the search for the least fixed headroom that meets the target')
    .option('--time-unit <unit>', 'of times that are bare numbers: s, ms, us, ns, min or h')
    .option('--step <seconds>', 'the time between files of one matrix each, in the order of their names', positive)
    .addHelpText('after', examples(`pathloom backbone replay ${EXAMPLE_FILES} --load 0.5 --minutes 3`))
    .action(async (topology: string, files: string[], flags: ReplayFlags) =>
      (await import('./replay.js')).replaySeries(topology, files, flags),
    );
  withReading(withOutput(withSolving(replay), 'the figures of every minute and every link, as JSON'));
}
