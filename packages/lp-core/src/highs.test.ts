import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import * as library from './highs-library.js';
import { loadHighs, SolverError } from './index.js';

afterEach(() => vi.restoreAllMocks());

/** A model whose optimum is -3, and the real HiGHS model under it, into which a test can put faults. */
async function exposedModel() {
  const highs = await library.openHighs({});
  const native = highs.createModel();
  vi.spyOn(library, 'openHighs').mockResolvedValue({ ...highs, createModel: () => native });
  const model = (await loadHighs({})).createModel();
  onTestFinished(() => model.dispose());
  model.addColumns([{ cost: -1 }]);
  model.addRows([{ upper: 3, entries: { indices: [0], values: [1] } }]);
  const unknown = { modelStatus: highs.constants.modelStatus.unknown, status: 1, warnings: [] } as const;
  return { model, native, unknown };
}

describe('HiGHS in trouble', () => {
  it('starts again without its basis after an unknown status', async () => {
    const { model, native, unknown } = await exposedModel();
    vi.spyOn(native, 'run').mockReturnValueOnce(unknown);
    const clear = vi.spyOn(native, 'clearSolver');
    expect(model.solve({ method: 'primal' }).solution?.objective).toBe(-3);
    expect(clear).toHaveBeenCalledOnce();
  });

  it('falls back on the interior-point method, with prices', async () => {
    const { model, native, unknown } = await exposedModel();
    const run = native.run.bind(native);
    vi.spyOn(native, 'run').mockImplementation(() => (native.options.get('solver') === 'ipm' ? run() : unknown));
    expect(model.solve().solution?.duals[0]).toBeCloseTo(-1, 7);
  });

  it('gives up with the name of the status', async () => {
    const { model, native, unknown } = await exposedModel();
    vi.spyOn(native, 'run').mockReturnValue(unknown);
    expect(() => model.solve()).toThrow(SolverError);
    expect(() => model.solve()).toThrow('"unknown"');
  });

  it("turns the library's exceptions into SolverError", async () => {
    const { model, native } = await exposedModel();
    vi.spyOn(native, 'run').mockImplementation(() => {
      throw new Error('out of memory');
    });
    expect(() => model.solve()).toThrow(SolverError);
  });
});

describe('loadHighs', () => {
  it('loads once', async () => expect(await loadHighs()).toBe(await loadHighs()));

  it('uses the WebAssembly that it is given', async () => {
    const wasmBinary = readFileSync(createRequire(import.meta.url).resolve('highs/runtime'));
    expect((await loadHighs({ wasmBinary, wasmUrl: 'missing.wasm' })).name).toBe('highs');
    await expect(loadHighs({ wasmBinary: new Uint8Array(8) })).rejects.toThrow(SolverError);
    await expect(loadHighs({ wasmUrl: 'missing.wasm' })).rejects.toThrow(SolverError);
  });
});
