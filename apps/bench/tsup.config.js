// One output file for each source file: parts are found by listing their folder, and some work runs in a child process.
export default {
  entry: ['src/**/*.ts', '!src/**/*.test.ts'],
  format: ['esm'],
  target: 'es2022',
  bundle: false,
  removeNodeProtocol: false,
  clean: true,
};
