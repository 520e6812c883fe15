import { SaxesParser } from 'saxes';
import { countLineFeeds, type Source } from '../text/source.js';
import { checkDepth } from './depth.js';

/** An XML element. */
export interface XmlElement {
  /** Without its namespace prefix. */
  name: string;
  attributes: Partial<Record<string, string>>;
  children: XmlElement[];
  text: string;
  line: number;
}

/** Parses XML with that root element. Entities that the document defines are refused, never expanded or fetched. */
export function parseXml(source: Source, rootName: string): XmlElement {
  const text = source.text.trimStart();
  const linesAbove = countLineFeeds(source.text.slice(0, source.text.length - text.length));
  const parser = new SaxesParser();
  const open: XmlElement[] = [{ name: '', attributes: {}, children: [], text: '', line: 1 }];
  const addText = (piece: string): void => {
    open[open.length - 1].text += piece;
  };
  parser.on('opentag', ({ name, attributes }) => {
    const element = {
      name: name.slice(name.indexOf(':') + 1),
      attributes,
      children: [],
      text: '',
      line: parser.line + linesAbove,
    };
    open[open.length - 1].children.push(element);
    checkDepth(source, open.push(element), element.line);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, '');
    const advice = cause.includes('entity')
      ? 'Write "&" as "&amp;". Entities that a file defines are not expanded.'
      : 'Correct it. The file may be cut off.';
    throw source.error(`the XML is not well formed: ${cause}`, advice, parser.line + linesAbove);
  });
  parser.write(text).close();
  const [root] = open[0].children;
  if (root.name !== rootName)
    throw source.error(
      `the XML is a <${root.name}>, not a <${rootName}>`,
      'Check the file and its --format.',
      root.line,
    );
  return root;
}

/** The children with that name. */
export function childrenNamed(parent: XmlElement | undefined, name: string): XmlElement[] {
  return parent?.children.filter((element) => element.name === name) ?? [];
}

/** The first element down that path of names. */
export function descend(parent: XmlElement | undefined, ...path: string[]): XmlElement | undefined {
  return path.reduce((element, name) => element?.children.find((child) => child.name === name), parent);
}

/** An attribute that the element must have. */
export function requiredAttribute(source: Source, element: XmlElement, name: string): string {
  const value = element.attributes[name];
  if (value === undefined || value === '')
    throw source.error(`the <${element.name}> has no ${name}`, 'Add it.', element.line);
  return value;
}
