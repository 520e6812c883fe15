/** Build settings for a published package: ESM and CommonJS, with declarations, one file for each entry point. */
export function library(...entries) {
  return {
    entry: entries.map((name) => `src/${name}.ts`),
    format: ['esm', 'cjs'],
    target: 'es2022',
    // Entry points share chunks, so that a class is the same class from whichever one it is imported.
    splitting: true,
    removeNodeProtocol: false,
    dts: true,
    clean: true,
  };
}
