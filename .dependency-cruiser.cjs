/** The packages of ours that each package may import. Apps may import any that is published. */
const layers = {
  'routing-model': [],
  'lp-core': [],
  'flow-solver': ['routing-model', 'lp-core'],
  formats: ['routing-model'],
  ldr: ['routing-model', 'lp-core', 'flow-solver', 'tasks'],
  sculptor: ['routing-model', 'lp-core', 'tasks'],
  tasks: [],
  report: ['routing-model'],
  oracles: ['routing-model', 'lp-core'],
};

/** Source that is allowed to need Node. Everything else under packages/ also runs in a browser. */
const nodeOnly = ['^packages/formats/src/(node|files/)', '^packages/oracles/', '^packages/tasks/src/threads'];

module.exports = {
  forbidden: [
    ...Object.entries(layers).map(([name, below]) => ({
      name: `layer-${name}`,
      severity: 'error',
      from: { path: `^packages/${name}/` },
      to: { path: '^(packages|apps)/', pathNot: `^packages/(${[name, ...below].join('|')})/` },
    })),
    {
      name: 'package-has-a-layer',
      severity: 'error',
      from: { path: '^packages/', pathNot: `^packages/(${Object.keys(layers).join('|')})/` },
      to: {},
    },
    {
      name: 'oracles-stay-private',
      comment: 'The oracles are never published, so only tests and the benchmarks may import them.',
      severity: 'error',
      from: { pathNot: '^(packages/oracles|apps/bench)/' },
      to: { path: '^packages/oracles/' },
    },
    {
      name: 'runs-in-a-browser',
      severity: 'error',
      from: { path: '^packages/', pathNot: nodeOnly },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'only-apps-start-threads',
      severity: 'error',
      from: { path: '^packages/' },
      to: { path: '^packages/tasks/src/threads' },
    },
    {
      name: 'glpk-stays-optional',
      comment: 'glpk.js is GPL-3.0: a package user gets it only by importing lp-core/glpk.',
      severity: 'error',
      from: { path: '^packages/', pathNot: '^packages/lp-core/src/glpk' },
      to: { path: ['^packages/lp-core/src/glpk', 'node_modules/glpk\\.js/'] },
    },
    {
      name: 'declared-dependencies',
      severity: 'error',
      from: {},
      // An optional peer is declared, but its entry in peerDependenciesMeta also gets it the type npm-no-pkg.
      to: { dependencyTypes: ['npm-no-pkg', 'npm-unknown'], dependencyTypesNot: ['npm-peer'] },
    },
    { name: 'resolvable', severity: 'error', from: {}, to: { couldNotResolve: true } },
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: ['^(packages|apps)/[^/]+/(dist|test)/', '\\.test\\.ts$', 'tsup\\.config\\.js$'] },
    tsConfig: { fileName: 'tsconfig.json' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default', 'types'] },
  },
};
