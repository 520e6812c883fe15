import { shuffled } from '../quick-random.js';
import type { Landscape } from './landscape.js';
import { ANNOUNCEMENT_COST, type SearchBrief } from './search.js';

/** The first temperature, as a share of the value for each ingress, for each sweep that there is to cool in. */
const HEAT = 0.035;

/**
 * Simulated annealing. A step takes one of an ingress's announcements away and puts it back on any prefix or none,
 * with odds that favour the better. The ingress may then take one more.
 */
export function* localSearch(landscape: Landscape, brief: SearchBrief): Generator<void> {
  const { ingresses, firstFree, sweeps, boldness, random } = brief;
  const { advertised, prefixCount } = landscape;
  const changes = new Float64Array(prefixCount);
  const free = Array.from({ length: prefixCount - firstFree }, (_, at) => firstFree + at);
  const place = (ingress: number, temperature: number): boolean => {
    landscape.additions(ingress, changes);
    // Adding Gumbel noise and taking the least draws from the Boltzmann distribution.
    const noise = (): number => temperature * Math.log(1e-12 - Math.log(1 - random()));
    let [best, least] = [-1, noise() - 2 * temperature];
    for (const prefix of free) {
      const change = changes[prefix] + ANNOUNCEMENT_COST;
      if (advertised[ingress * prefixCount + prefix] || change > least + 12 * temperature) continue;
      const felt = change + temperature * Math.log(free.length) + noise();
      if (felt < least) [best, least] = [prefix, felt];
    }
    if (best >= 0) landscape.advertise(ingress, best);
    return best >= 0;
  };
  for (let sweep = 1; sweep <= sweeps; sweep++) {
    const temperature =
      (boldness * HEAT * sweeps * Math.min(landscape.value, 20) * Math.max(0, 1 - sweep / (0.85 * sweeps)) ** 2) /
      ingresses.length;
    for (const ingress of shuffled(ingresses, random)) {
      const own = free.filter((prefix) => advertised[ingress * prefixCount + prefix]);
      if (own.length > 0) landscape.withdraw(ingress, own[Math.floor(random() * own.length)]);
      if (place(ingress, temperature) && (own.length === 0 || random() < 0.5)) place(ingress, temperature);
    }
    yield;
  }
}
