export {
  type Adjacency,
  type CompiledDemands,
  type CompiledNetwork,
  compileDemands,
  compileNetwork,
  reverseNetwork,
} from './compile.js';
export { type CompiledPath, PathEnumerator } from './path-enumerator.js';
export { ShortestPathTree } from './shortest-path-tree.js';
export { compileLinkCosts } from './shortest-paths.js';
