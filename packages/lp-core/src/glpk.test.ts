import { afterEach, expect, it, vi } from 'vitest';
import * as library from './glpk-library.js';
import { loadGlpk } from './glpk.js';
import { SolverError } from './model.js';

afterEach(() => {
  vi.restoreAllMocks();
  vi.doUnmock('glpk.js/node');
});

it('puts a fatal error in a SolverError, prints nothing, and loads afresh afterwards', async () => {
  const log = vi.spyOn(console, 'log');
  const error = vi.spyOn(console, 'error');
  const open = vi.spyOn(library, 'openGlpk');
  const before = (await loadGlpk()).createModel();
  before.addColumns([{ cost: 1, lower: 2 }]);
  expect(console.log).toBe(log);

  // GLPK aborts on a problem without columns, as it does when it runs out of memory.
  const glpk: library.GlpkLibrary = await open.mock.results[0].value;
  const empty = { name: '', objective: { name: '', direction: glpk.GLP_MIN, vars: [] }, subjectTo: [] };
  expect(() => glpk.solve(empty)).toThrow(/^GLPK failed: glp_add_cols/);
  expect(() => before.solve()).toThrow(SolverError);
  expect([...log.mock.calls, ...error.mock.calls]).toEqual([]);

  const after = (await loadGlpk()).createModel();
  after.addColumns([{ cost: 1, lower: 2 }]);
  expect(after.solve().solution?.objective).toBe(2);
});

it('says how to install glpk.js when it is missing', async () => {
  vi.doMock('glpk.js/node', () => {
    throw new Error('Cannot find package');
  });
  await expect(library.openGlpk()).rejects.toThrow(SolverError);
  await expect(library.openGlpk()).rejects.toThrow('npm install glpk.js');
});
