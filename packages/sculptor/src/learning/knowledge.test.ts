import { seededRuns } from '@pathloom/oracles/arbitraries';
import { createRandom } from '@pathloom/routing-model';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { build, plainRoutes, randomCases } from '../../test/deployments.js';
import { PreferenceModel } from '../index.js';

it('guesses only preferences that give the routes that were seen', () => {
  const property = fc.property(randomCases, fc.nat(), ({ deployment, preferences, advertisement }, seed) => {
    const seen = plainRoutes(deployment, preferences, advertisement);
    const model = new PreferenceModel(deployment);
    model.learn(seen);
    expect(plainRoutes(deployment, model.samplePreferences({ seed }), advertisement)).toEqual(seen);
    expect(model.contradictions).toBe(0);
  });
  fc.assert(property, seededRuns(200));
});

// More than 32 options take several words of bits.
const names = Array.from({ length: 70 }, (_, at) => `i${at}`);
const { deployment } = build(
  { site: Object.fromEntries(names.map((name) => [name, undefined])) },
  { users: [1, Object.fromEntries(names.map((name, at) => [name, at]))] },
);
const saw = (winner, ...losers) => ({ advertisement: [[winner, ...losers]], routes: [[winner]] });

it('follows chains of preference, in whatever order their links are seen', () => {
  const model = new PreferenceModel(deployment);
  for (const measurement of [saw('i40', 'i69'), saw('i2', 'i5'), saw('i5', 'i40')]) model.learn(measurement);
  expect(model.estimate([['i2', 'i69']]).meanLatencyMs).toBe(2);
});

it('believes the later of two measurements that disagree, also through a chain', () => {
  const model = new PreferenceModel(deployment);
  for (const measurement of [saw('i1', 'i33'), saw('i33', 'i66'), saw('i66', 'i1')]) model.learn(measurement);
  expect([model.contradictions, model.estimate([['i1', 'i66']]).meanLatencyMs]).toEqual([1, 66]);
});

it('always has a ranking that fits the last measurement, however wild the others were', () => {
  const [model, random] = [new PreferenceModel(deployment), createRandom(1)];
  for (let round = 0; round < 300; round++) {
    const offered = [...new Set(Array.from({ length: 4 }, () => names[Math.floor(70 * random())]))];
    model.learn(saw(...offered));
    const ranking = model.samplePreferences({ seed: round }).get('users');
    expect([new Set(ranking).size, ranking.find((name) => offered.includes(name))]).toEqual([70, offered[0]]);
  }
  expect(model.contradictions).toBeGreaterThan(10);
});

it('learns nothing from a route that was not seen, or not advertised', () => {
  const model = new PreferenceModel(deployment);
  model.learn({
    advertisement: [
      ['i2', 'i4'],
      ['i2', 'i4'],
    ],
    routes: [[null], ['i9']],
  });
  expect(model.estimate([['i2', 'i4', 'i9']]).meanLatencyMs).toBeCloseTo(5, 9);
});

it('gives the binomial chance of congestion among many groups', () => {
  const groups = Object.fromEntries(Array.from({ length: 100 }, (_, at) => [`g${at}`, [1, { a: 1, b: 1 }]]));
  const crowd = build({ site: { a: 55.5, b: 100 } }, groups).deployment;
  // More than 55 heads in 100 tosses.
  expect(new PreferenceModel(crowd).estimate([['a', 'b']]).congestion).toEqual([
    { ingress: 'a', probability: expect.closeTo(0.1356, 2) },
  ]);
});
