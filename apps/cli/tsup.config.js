// Each command is its own chunk, loaded when it runs, so that --help costs little more than starting Node.
export default {
  entry: ['src/main.ts', 'src/worker.ts'],
  format: 'esm',
  target: 'node20',
  splitting: true,
  clean: true,
};
