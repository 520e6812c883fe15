import type { DemandFormat, TextOptions, TopologyFormat } from '@pathloom/formats';
import type { DelayUnit, RateUnit } from '@pathloom/routing-model';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { type Parser, positive } from './values.js';

/** The flags that replace a reader's guesses. */
export interface ReadFlags {
  format?: TopologyFormat;
  demandsFormat?: DemandFormat;
  nodes?: string;
  oneWay?: boolean;
  capacityUnit?: RateUnit;
  delayUnit?: DelayUnit;
  rateUnit?: RateUnit;
  defaultCapacity?: string;
  defaultDelay?: string;
  encoding?: string;
  decimal?: TextOptions['decimal'];
  time?: string;
  maxInputMb?: number;
}

const RATE_UNITS: RateUnit[] = ['bps', 'kbps', 'mbps', 'gbps', 'tbps'];
const DELAY_UNITS: DelayUnit[] = ['ns', 'us', 'ms', 's'];

/** Takes `Gbps`, `Gbit/s` and `µs` too. */
function unit<Unit extends string>(units: Unit[]): Parser<Unit> {
  return (text) => {
    const plain = text.toLowerCase().replace(/[µμ]/, 'u').replace('bit/s', 'bps');
    const found = /B(ps|\/s)/.test(text) ? undefined : units.find((name) => name === plain);
    if (!found) throw new InvalidArgumentError(`Give one of ${units.join(', ')}.`);
    return found;
  };
}

export function withReading(command: Command): Command {
  return command
    .optionsGroup('Reading files (gzip and bzip2 are read as they are; - is standard input):')
    .option('--nodes <file>', 'a table of nodes, with latitude, longitude, site or slice')
    .option('--format <name>', 'csv, graphml, gml, repetita, sndlib, sndlib-xml, node-link or graphology')
    .option('--demands-format <name>', 'csv, matrix, json, repetita, sndlib, sndlib-xml or node-link')
    .option('--one-way', 'take each link as one direction')
    .option('--capacity-unit <unit>', `of capacities that state none: ${RATE_UNITS.join(', ')}`, unit(RATE_UNITS))
    .option('--rate-unit <unit>', 'of demands that state none', unit(RATE_UNITS))
    .option('--delay-unit <unit>', `of delays that state none: ${DELAY_UNITS.join(', ')}`, unit(DELAY_UNITS))
    .option('--default-capacity <rate>', 'for links that have none, such as 10G')
    .option('--default-delay <delay>', 'for links that have none, such as 2ms')
    .option('--time <time>', 'the sample to take from demands with a time column')
    .option('--encoding <name>', 'such as windows-1250')
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['point', 'comma', '.', ',']))
    .option('--max-input-mb <number>', 'raise the limit on the size of a file', positive)
    .optionsGroup('Options:');
}
