import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { expect, it, onTestFinished } from 'vitest';
import { readAdvertisement, readMeasurement, writeAdvertisement, writeDeployment, writeMeasurement } from '../index.js';
import { loadDeployment } from '../node.js';

const SAMPLES = fileURLToPath(new URL('../../samples/ingress', import.meta.url));
const sample = (name) => readFileSync(join(SAMPLES, `${name}.csv`), 'utf8');

function folder(files) {
  const dir = mkdtempSync(join(tmpdir(), 'pathloom-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(dir, name), content);
  return dir;
}

it('reads the stored deployment with no guesses, and writes it again byte for byte', async () => {
  const { deployment, preferences, warnings } = await loadDeployment(SAMPLES);
  expect(warnings).toEqual([]);
  expect(deployment.userGroups[1]).toStrictEqual({
    id: 'delhi',
    rateMbps: 800.5,
    utcOffsetHours: 5.5,
    ingresses: ['paris-transit', 'tokyo-transit'],
    latenciesMs: [131, 118.4],
  });
  expect(preferences.get('zürich')).toEqual(['paris-ix', 'tokyo-transit', 'paris-transit']);
  const tables = Object.entries(writeDeployment(deployment, preferences));
  expect(tables).toHaveLength(5);
  for (const [name, chunks] of tables) expect([...chunks].join('')).toBe(sample(name));
});

it('reads the stored advertisement and measurement, and writes them again', async () => {
  const { deployment } = await loadDeployment(SAMPLES);
  const { advertisement } = readAdvertisement(sample('advertisement'), deployment);
  const { measurement } = readMeasurement(sample('measurement'), deployment, advertisement);
  expect(advertisement).toEqual([['paris-transit', 'tokyo-transit'], ['paris-ix'], []]);
  expect(measurement.routes).toEqual([
    ['tokyo-transit', 'paris-transit'],
    ['paris-ix', null],
    [null, null],
  ]);
  expect(writeAdvertisement(advertisement)).toBe(sample('advertisement'));
  expect([...writeMeasurement(measurement, deployment)].join('')).toBe(sample('measurement'));
});

it('finds compressed files in any letter case', async () => {
  const dir = folder({ 'Latencies.CSV.gz': gzipSync(sample('latencies')), 'volumes.txt': sample('volumes') });
  expect((await loadDeployment(dir)).deployment.userGroups.map(({ rateMbps }) => rateMbps)).toEqual([2500, 800.5]);
});

it.each([
  [{}, 'the folder has no latencies.csv'],
  [{ 'latencies.csv': 'a', 'latencies.csv.gz': 'a' }, 'the folder has latencies.csv and latencies.csv.gz'],
  [{ 'latencies.csv': sample('latencies').replaceAll(',1\n', ',2\n') }, 'Upgrade Pathloom'],
  [{ 'latencies.csv': sample('preferences') }, 'marked pathloom-preferences, not pathloom-latencies'],
])('refuses a wrong folder (%#)', async (files, message) => {
  await expect(loadDeployment(folder(files))).rejects.toThrow(message);
});

it('refuses a file in place of the folder', async () => {
  await expect(loadDeployment(join(SAMPLES, 'sites.csv'))).rejects.toThrow('this is not a folder');
});
