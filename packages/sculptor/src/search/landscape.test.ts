import { seededRuns } from '@pathloom/oracles/arbitraries';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { randomCases } from '../../test/deployments.js';
import { compileAdvertisement } from '../compile.js';
import { compileProblem } from '../problem.js';
import { compilePreferences } from '../routes.js';
import { Landscape } from './landscape.js';
import { buildWorlds } from './worlds.js';

it('foretells each change, and stays equal to a landscape made from scratch', () => {
  const flips = fc.array(fc.tuple(fc.nat(5), fc.nat(3)), { maxLength: 20 });
  const property = fc.property(
    randomCases,
    flips,
    fc.boolean(),
    ({ deployment, preferences, advertisement }, steps, guarded) => {
      const problem = compileProblem(deployment);
      const worlds = buildWorlds(problem, [compilePreferences(problem, preferences)], [{ ...problem.tariff, guarded }]);
      const landscape = new Landscape(problem, worlds, compileAdvertisement(problem, advertisement));
      const changes = new Float64Array(advertisement.length);
      for (const [ingress, place] of steps) {
        const [prefix, before] = [place % advertisement.length, landscape.value];
        if (landscape.layout()[prefix].includes(ingress)) landscape.withdraw(ingress, prefix);
        else {
          landscape.additions(ingress, changes);
          landscape.advertise(ingress, prefix);
          expect(landscape.value - before).toBeCloseTo(changes[prefix], 6);
        }
        expect(landscape.value).toBeCloseTo(new Landscape(problem, worlds, landscape.layout()).value, 6);
      }
    },
  );
  fc.assert(property, seededRuns(400));
});
