import type { Source } from '../text/source.js';

const MAX_DEPTH = 200;

/** Refuses nesting far deeper than any real file's, before it can exhaust the stack. */
export function checkDepth(source: Source, depth: number, line: number): void {
  if (depth > MAX_DEPTH)
    throw source.error(
      `the file nests more than ${MAX_DEPTH} levels deep`,
      'Check that it is a topology or demands.',
      line,
    );
}
