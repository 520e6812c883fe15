import type { Stamp } from '@pathloom/formats';
import { writeFileAtomic } from '@pathloom/formats/node';

/** Writes a result. Lists go one entry to a line and may be generators, so that no huge string is ever built. */
export function writeJsonFile(path: string, stamp: Stamp, result: object): Promise<void> {
  return writeFileAtomic(path, chunks({ ...stamp, ...result }));
}

function* chunks(result: object): Generator<string> {
  let before = '{\n';
  for (const [key, value] of Object.entries(result) as [string, unknown][]) {
    if (value === undefined) continue;
    yield `${before}  ${JSON.stringify(key)}: `;
    before = ',\n';
    if (typeof value === 'object' && value !== null && Symbol.iterator in value)
      yield* list(value as Iterable<unknown>);
    else yield JSON.stringify(value);
  }
  yield '\n}\n';
}

function* list(entries: Iterable<unknown>): Generator<string> {
  let empty = true;
  for (const entry of entries) {
    yield `${empty ? '[' : ','}\n    ${JSON.stringify(entry)}`;
    empty = false;
  }
  yield empty ? '[]' : '\n  ]';
}
