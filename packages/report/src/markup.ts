/** HTML or SVG that is safe to put in a page as it is. */
export class Markup {
  constructor(readonly source: string) {}
}

/** What a template takes. Strings are escaped, and `false` and `undefined` leave nothing. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

/** Attributes that are `false` or `undefined` are left out. */
export type Attributes = Record<string, string | number | boolean | undefined>;

const EMPTY_ELEMENTS = new Set(['meta', 'link', 'input']);

/** An element. This is the only way that text gets into a page, so no name can become markup. */
export function element(name: string, attributes: Attributes, ...children: Content[]): Markup {
  let source = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (value === true) source += ` ${key}`;
    else if (value !== false && value !== undefined) source += ` ${key}="${spell(value)}"`;
  }
  return new Markup(EMPTY_ELEMENTS.has(name) ? `${source}>` : `${source}>${spell(children)}</${name}>`);
}

/** Data for the page's script. With `<` escaped, nothing in it can end the element. */
export function dataBlock(data: object): Markup {
  const json = JSON.stringify(data, (_, value: unknown) => (typeof value === 'string' ? visible(value) : value));
  return element('script', { type: 'application/json' }, new Markup(json.replaceAll('<', '\\u003c')));
}

/** Two decimals are finer than a screen shows. */
export function rounded(coordinate: number): number {
  return Math.round(coordinate * 100) / 100;
}

function spell(content: Content): string {
  if (content === false || content === undefined) return '';
  if (content instanceof Markup) return content.source;
  if (typeof content === 'number') return String(rounded(content));
  if (typeof content === 'string') return visible(content).replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return content.map(spell).join('');
}

/** Shows as escapes the characters that would vanish, or reverse the text around them. */
function visible(text: string): string {
  return text.replace(
    /(?![\n\t])[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069]/gu,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
