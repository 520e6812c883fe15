import { Command } from 'commander';
import { type ReadFlags, withReading } from '../flags/reading.js';

/** The flags that replace the guesses made in reading a deployment. */
export type DeploymentReadFlags = Pick<
  ReadFlags,
  'capacityUnit' | 'rateUnit' | 'delayUnit' | 'encoding' | 'decimal' | 'maxInputMb'
>;

const DESCRIPTIONS = new Map([
  ['capacityUnit', 'of capacities that state none: bps, kbps, mbps, gbps, tbps'],
  ['rateUnit', 'of volumes that state none'],
  ['delayUnit', 'of latencies that state none: ns, us, ms, s'],
  ['encoding', 'such as windows-1250'],
  ['decimal', 'the decimal mark'],
  ['maxInputMb', 'the limit on the size of a file'],
]);

/** Adds those of the backbone commands' reading flags that apply to a deployment. */
export function withDeploymentReading(command: Command): Command {
  for (const option of withReading(new Command()).options) {
    const description = DESCRIPTIONS.get(option.attributeName());
    if (description === undefined) continue;
    option.description = description;
    command.addOption(option.helpGroup('Reading files (gzip and bzip2 are read as they are):'));
  }
  return command;
}
