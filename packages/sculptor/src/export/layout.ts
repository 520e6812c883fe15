import { label } from './names.js';

/** The comment that opens a configuration. `mark` starts a comment in the router's language. */
export function heading(mark: string, format: string, site: string): string[] {
  return [
    `${mark} format: ${format}, version: 1`,
    `${mark} Site: ${label(site)}`,
    `${mark} Each neighbour gets the prefixes listed for it and no others. No routes are imported.`,
  ];
}

/** Lines between braces, as BIRD and ExaBGP write them. */
export function block(opening: string, lines: string[], closing = '}'): string[] {
  return [`${opening} {`, ...lines.map((line) => `  ${line}`), closing];
}

/** The line for a setting, if the setting is there. */
export function lineIf<Value>(value: Value | undefined, line: (value: Value) => string): string[] {
  return value === undefined ? [] : [line(value)];
}
