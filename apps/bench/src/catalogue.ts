import { readdirSync } from 'node:fs';
import type { Part } from './part.js';

const suites = new URL('suites/', import.meta.url);

/** Each folder under `suites` is a suite, and each file in it a part. */
export function listSuites(): Map<string, string[]> {
  const partsOf = (suite: string): string[] =>
    readdirSync(new URL(suite, suites))
      .filter((file) => file.endsWith('.js'))
      .map((file) => file.slice(0, -'.js'.length));
  return new Map(readdirSync(suites).map((suite) => [suite, partsOf(suite)]));
}

export async function loadPart(suite: string, part: string): Promise<Part> {
  const module = (await import(new URL(`${suite}/${part}.js`, suites).href)) as { default: Part };
  return module.default;
}
