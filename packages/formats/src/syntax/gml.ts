import { countLineFeeds, quote, type Source } from '../text/source.js';
import { checkDepth } from './depth.js';

/** A GML list: keys, which may repeat, with text or lists for values. */
export interface GmlList {
  line: number;
  values: [key: string, value: string][];
  lists: [key: string, list: GmlList][];
}

const ENTITIES = new Map(Object.entries({ amp: '&', quot: '"', lt: '<', gt: '>', apos: "'" }));
/** The names that GML takes from HTML for the characters U+00C0 to U+00FF, in order. */
const LATIN_1 = (
  'Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde ' +
  'Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc ' +
  'atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc ' +
  'otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml'
).split(' ');

/** Parses GML into its outermost list. */
export function parseGml(source: Source): GmlList {
  const open: GmlList[] = [{ line: 1, values: [], lists: [] }];
  let line = 1;
  let key: string | undefined;
  for (const [token] of source.text.matchAll(/\n|#.*|"[^"]*"?|[[\]]|[^\s[\]"]+/g)) {
    const list = open[open.length - 1];
    if (token === '\n') line++;
    else if (token.startsWith('#')) continue;
    else if (key === undefined) {
      if (token === ']' && open.length > 1) open.pop();
      else if (/^[a-z_]/i.test(token)) key = token;
      else
        throw source.error(
          `the GML has ${quote(token)} where a key should be`,
          'Check the quotes and brackets before it.',
          line,
        );
    } else {
      if (token === ']') throw source.error(`the key ${quote(key)} has no value`, 'Give it one.', line);
      if (token === '[') {
        const inner: GmlList = { line, values: [], lists: [] };
        list.lists.push([key, inner]);
        checkDepth(source, open.push(inner), line);
      } else if (token.startsWith('"')) {
        if (token.length < 2 || !token.endsWith('"'))
          throw source.error('a string is not closed', 'The file may be cut off.', line);
        list.values.push([key, unescape(token.slice(1, -1))]);
        line += countLineFeeds(token);
      } else list.values.push([key, token]);
      key = undefined;
    }
  }
  if (open.length > 1 || key !== undefined) {
    throw source.error(
      `the GML ends inside the list that opens on line ${open[open.length - 1].line}`,
      'Close it with "]". The file may be cut off.',
      line,
    );
  }
  return open[0];
}

function unescape(text: string): string {
  return text.replace(/&(#x[\da-f]{1,6}|#\d{1,7}|[a-z]{2,6});/gi, (entity, name: string) => {
    if (LATIN_1.includes(name)) return String.fromCharCode(0xc0 + LATIN_1.indexOf(name));
    const code = name.startsWith('#') ? Number(`0${name.slice(1)}`) : NaN;
    return code <= 0x10ffff ? String.fromCodePoint(code) : (ENTITIES.get(name) ?? entity);
  });
}
