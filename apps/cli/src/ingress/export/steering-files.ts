import { type CsvCell, writeCsv } from '@pathloom/formats';
import { type AssignedPrefix, integerWeights, type SteeringWeights, type TrafficShift } from '@pathloom/sculptor';

interface GroupWeights {
  userGroup: string;
  prefixes: { prefix: number; weight: number; integerWeight: number }[];
}

export const STEERING_FILES = ['steering.csv', 'steering-steps.csv', 'steering.json'];

const STAMP = { format: 'pathloom-steering', version: 1 };
const STEPS_STAMP = { format: 'pathloom-steering-steps', version: 1 };
const COLUMNS = ['user_group', 'prefix', 'ipv4', 'ipv6', 'weight', 'integer_weight'];

/** By file name: the final weights and the steps as CSV, and both as JSON. */
export function steeringFiles(shift: TrafficShift, addresses: AssignedPrefix[], weightTotal = 100): [string, string][] {
  const withIntegers = ({ userGroup, prefixes }: SteeringWeights): GroupWeights => {
    const integers = integerWeights(
      prefixes.map(({ weight }) => weight),
      weightTotal,
    );
    return {
      userGroup,
      prefixes: prefixes.map(({ prefix, weight }, index) => ({
        prefix,
        weight: Number(weight.toPrecision(12)),
        integerWeight: integers[index],
      })),
    };
  };
  const rows = (groups: GroupWeights[], ...first: CsvCell[]): CsvCell[][] =>
    groups.flatMap(({ userGroup, prefixes }) =>
      prefixes.map(({ prefix, weight, integerWeight }) => {
        const { ipv4, ipv6 } = addresses[prefix];
        return [...first, userGroup, prefix, ipv4, ipv6, weight, integerWeight];
      }),
    );
  const weights = shift.weights.map(withIntegers);
  const steps = shift.steps.map((groups, index) => ({ step: index + 1, weights: groups.map(withIntegers) }));
  const whole = { ...STAMP, prefixes: addresses, weightTotal, movedShare: shift.movedShare, weights, steps };
  const texts = [
    writeCsv([COLUMNS, ...rows(weights)], STAMP),
    writeCsv([['step', ...COLUMNS], ...steps.flatMap((one) => rows(one.weights, one.step))], STEPS_STAMP),
    `${JSON.stringify(whole)}\n`,
  ];
  return STEERING_FILES.map((name, index) => [name, texts[index]]);
}
