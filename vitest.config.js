import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { embedInTests } from './packages/report/tsup.config.js';

const packages = fileURLToPath(new URL('packages', import.meta.url));
const everyTest = '{packages,apps}/*/{src,test}/**/*.test.ts';
const fullTest = '{packages,apps}/*/{src,test}/**/*.full.test.ts';

export default defineConfig({
  plugins: [embedInTests],
  resolve: {
    // Tests import sibling packages from source, so a change shows without a build.
    alias: [
      { find: /^@pathloom\/([^/]+)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: /^@pathloom\/([^/]+)\/([^/]+)$/, replacement: `${packages}/$1/src/$2.ts` },
    ],
  },
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      { extends: true, test: { name: 'quick', include: [everyTest, 'test/*.test.ts'], exclude: [fullTest] } },
      { extends: true, test: { name: 'full', include: [fullTest] } },
    ],
  },
});
