export {
  type Adjacency,
  type CompiledDemands,
  type CompiledNetwork,
  compileDemands,
  compileNetwork,
  reverseNetwork,
} from './compile.js';
export { MinHeap } from './min-heap.js';
export { type CompiledPath, PathEnumerator } from './path-enumerator.js';
export { ShortestPathTree } from './shortest-path-tree.js';
export { compileLinkCosts } from './shortest-paths.js';
