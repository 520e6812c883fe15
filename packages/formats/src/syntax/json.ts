import { quote, type Source } from '../text/source.js';
import { checkDepth } from './depth.js';

/** A JSON value. Numbers stay as text, so that a long id loses no digits; `1.0` becomes `1`. */
export type Json = string | boolean | null | Json[] | JsonObject;

/** A JSON object, and the line on which it opens. */
export class JsonObject extends Map<string, Json> {
  line = 1;
}

const LITERAL = /-?(?:\d+(?:\.\d+)?(?:[eE][+-]?\d+)?|Infinity)|true|false|null|NaN/y;

/**
 * Parses JSON, keeping the line of each object, which `JSON.parse` cannot. Also takes comments, trailing commas, and
 * the `NaN` and `Infinity` that Python writes.
 */
export function parseJson(source: Source): Json {
  const { text } = source;
  let [at, line] = [0, 1];

  function fail(expected: string): never {
    if (at >= text.length) throw source.error('the JSON ends early', 'The file may be cut off.', line);
    throw source.error(
      `the JSON has ${quote(text.slice(at, at + 20).split('\n')[0])} where ${expected} should be`,
      'Correct it. The file may be cut off.',
      line,
    );
  }

  /** Moves to the next character that matters, and returns it. */
  function peek(): string {
    for (let commentEnd = 0; at < text.length; at++) {
      const character = text[at];
      if (character === '\n') line++;
      else if (at < commentEnd || character === ' ' || character === '\t') continue;
      else if (text.startsWith('//', at)) commentEnd = text.indexOf('\n', at) + 1 || text.length;
      else if (text.startsWith('/*', at)) commentEnd = (text.indexOf('*/', at + 2) + 1 || text.length) + 1;
      else return character;
    }
    return '';
  }

  function string(): string {
    let end = at + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
    try {
      const value = JSON.parse(text.slice(at, end + 1)) as string;
      at = end + 1;
      return value;
    } catch {
      return fail('a valid string');
    }
  }

  function items(close: string, readItem: () => void): void {
    for (at++; peek() !== close;) {
      readItem();
      if (peek() === ',') at++;
      else if (peek() !== close) fail(`"," or "${close}"`);
    }
    at++;
  }

  function value(depth: number): Json {
    checkDepth(source, depth, line);
    const first = peek();
    if (first === '"') return string();
    if (first === '[') {
      const list: Json[] = [];
      items(']', () => list.push(value(depth + 1)));
      return list;
    }
    if (first === '{') {
      const object = new JsonObject();
      object.line = line;
      items('}', () => {
        const key = peek() === '"' ? string() : fail('a quoted key');
        if (object.has(key)) throw source.error(`the key ${quote(key)} is given twice`, 'Remove one.', line);
        if (peek() !== ':') fail('":"');
        at++;
        object.set(key, value(depth + 1));
      });
      return object;
    }
    LITERAL.lastIndex = at;
    const literal = LITERAL.exec(text)?.[0] ?? fail('a value');
    at += literal.length;
    if (literal === 'null' || literal === 'NaN') return null;
    return literal === 'true' || literal === 'false' ? literal === 'true' : literal.replace(/\.0+$/, '');
  }

  const root = value(1);
  if (peek() !== '') fail('the end of the file');
  return root;
}
