import type { DiversityOptions } from '@pathloom/ldr';
import { InputError } from '@pathloom/routing-model';
import type { TrafficFlags } from '../flags.js';

export interface GrowFlags extends TrafficFlags, DiversityOptions {
  by?: 'llpd' | 'delay';
  upgrade?: boolean;
  links?: number;
  capacity?: string;
  candidates?: string;
  maxKm?: number;
  shortlist?: number;
  exhaustive?: boolean;
  topologyOut?: string;
  headroom?: number;
}

/** Whether links are added for LLPD, added for delay, or upgraded. */
export type GrowMode = 'llpd' | 'delay' | 'upgrade';

const NO_MEANING: Record<GrowMode, { flags: (keyof GrowFlags)[]; when: string; advice: string }> = {
  llpd: {
    flags: ['upgrade', 'demands', 'load', 'locality', 'seed', 'headroom', 'solver'],
    when: 'when growing by LLPD',
    advice: 'Leave it out, or give --by delay.',
  },
  delay: {
    flags: ['stretchLimit', 'apaThreshold'],
    when: 'when growing by delay',
    advice: 'Leave it out, or give --by llpd.',
  },
  upgrade: {
    flags: ['stretchLimit', 'apaThreshold', 'candidates', 'maxKm'],
    when: 'with --upgrade',
    advice: 'Leave out one of the two.',
  },
};

/** Tells what the flags ask for. Throws on one that would be ignored. */
export function growMode(flags: GrowFlags): GrowMode {
  const by = flags.by ?? (flags.upgrade || flags.demands !== undefined ? 'delay' : 'llpd');
  const mode = by === 'delay' && flags.upgrade ? 'upgrade' : by;
  const { flags: senseless, when, advice } = NO_MEANING[mode];
  const given = senseless.find((flag) => flags[flag] !== undefined);
  if (given === undefined) return mode;
  const name = given.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  throw new InputError({ problem: `--${name} means nothing ${when}`, advice });
}
