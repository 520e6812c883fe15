import type { Highs, InitOptions } from 'highs';
import { SolverError } from './model.js';

/** Where to find HiGHS's WebAssembly. Node needs neither field; a bundled page gives one. */
export interface HighsOptions {
  wasmUrl?: string;
  wasmBinary?: ArrayBuffer | ArrayBufferView;
}

/** Every runtime has it, but only the DOM's types declare it. */
declare const WebAssembly: {
  instantiate(bytes: ArrayBuffer | ArrayBufferView, imports: unknown): Promise<{ instance: unknown }>;
};

/** Starts a new instance of HiGHS. */
export async function openHighs({ wasmUrl, wasmBinary }: HighsOptions): Promise<Highs> {
  try {
    const { default: create } = await import('highs');
    return await new Promise<Highs>((resolve, reject) => {
      const init: InitOptions = {
        ...(wasmUrl !== undefined && { locateFile: () => wasmUrl }),
        // The package declares a `wasmBinary` option, but its build ignores it. Emscripten's own hook works.
        ...(wasmBinary && {
          instantiateWasm(imports: unknown, receive: (instance: unknown) => void) {
            WebAssembly.instantiate(wasmBinary, imports)
              .then(({ instance }) => receive(instance))
              .catch(reject);
          },
        }),
      };
      create(init).then(resolve, reject);
    });
  } catch (cause) {
    throw new SolverError(`HiGHS could not be loaded: ${String(cause)}`, { cause });
  }
}
