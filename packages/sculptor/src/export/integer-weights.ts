import { InputError } from '@pathloom/routing-model';

/** Whole numbers in proportion to the weights that add up to `total`, each less than 1 from its exact share. */
export function integerWeights(weights: readonly number[], total = 100): number[] {
  if (!Number.isInteger(total) || total < 1 || total >= 2 ** 32) {
    throw new InputError({
      problem: `the total of the integer weights is ${total}`,
      advice: 'Give a whole number from 1 to 4294967295.',
    });
  }
  const sum = weights.reduce((all, weight) => all + weight, 0);
  if (!(sum > 0 && sum < Infinity) || weights.some((weight) => weight < 0)) {
    throw new InputError({
      problem: `the weights are [${weights.join(', ')}]`,
      advice: 'Give numbers, 0 or more and not all 0.',
    });
  }
  const exact = weights.map((weight) => (weight / sum) * total);
  const whole = exact.map(Math.floor);
  const spare = total - whole.reduce((all, weight) => all + weight, 0);
  const byRemainder = [...exact.keys()].sort((a, b) => exact[b] - whole[b] - (exact[a] - whole[a]));
  for (const index of byRemainder.slice(0, spare)) whole[index]++;
  return whole;
}
