import { drawBars } from './chart/bars.js';
import { drawDistribution } from './chart/distribution.js';
import { drawPoints } from './chart/points.js';
import { drawMap } from './map/map.js';
import { type Content, element, Markup } from './markup.js';
import type { Figure, Report, Section } from './model.js';
import script from './page/main.ts?embed';
import style from './page/style.css?embed';
import { drawTable } from './table/table.js';

/** Nothing may be fetched, and only the page's own script and stylesheet may run. */
const POLICY = `default-src 'none'; script-src '${script.hash}'; style-src '${style.hash}'; base-uri 'none'; form-action 'none'`;

/** A report as one HTML page that needs no other file and makes no request. The same report gives the same bytes. */
export function renderReport(report: Report): string {
  const head = element(
    'head',
    {},
    element('meta', { charset: 'utf-8' }),
    element('meta', { 'http-equiv': 'Content-Security-Policy', content: POLICY }),
    element('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    element('meta', { name: 'format', content: 'pathloom-report' }),
    element('meta', { name: 'version', content: 1 }),
    element('title', {}, report.title),
    element('style', {}, new Markup(style.text)),
  );
  const main = element('main', {}, opening(report), sections(report), notes(report));
  const body = element('body', {}, main, element('script', {}, new Markup(script.text)));
  return `<!doctype html>\n${element('html', { lang: 'en' }, head, body).source}\n`;
}

function opening({ title, finding, subject, figures = [] }: Report): Content {
  return element(
    'header',
    {},
    element('p', { class: 'title' }, title),
    element('h1', {}, finding),
    subject !== undefined && element('p', { class: 'subject' }, subject),
    figures.length > 0 && element('dl', { class: 'figures' }, figures.map(figure)),
  );
}

function figure({ label, value, note }: Figure): Content {
  const comparison = note !== undefined && element('dd', { class: 'note' }, note);
  return element('div', {}, element('dt', {}, label), element('dd', {}, value), comparison);
}

/** Two small charts in a row stand side by side, where the screen is wide enough. */
function sections({ sections: all }: Report): Content {
  const small = all.map(({ kind }) => kind === 'distribution' || kind === 'lines');
  const half = all.map(() => false);
  for (let at = 1; at < all.length; at++) {
    if (small[at - 1] && small[at] && !half[at - 1]) half.fill(true, at - 1, at + 1);
  }
  return all.map((part, at) => section(part, half[at]));
}

function section(part: Section, half: boolean): Content {
  const text = part.text !== undefined && element('p', { class: 'text' }, part.text);
  return element(
    'section',
    { class: half && 'half', 'data-kind': part.kind },
    element('h2', {}, part.title),
    text,
    drawing(part),
  );
}

function drawing(part: Section): Content {
  switch (part.kind) {
    case 'map':
      return drawMap(part, part.title);
    case 'table':
      return drawTable(part, part.title);
    case 'distribution':
      return drawDistribution(part, part.title);
    case 'lines':
    case 'scatter':
      return drawPoints(part, part.title);
    case 'bars':
      return drawBars(part);
  }
}

function notes({ notes: all = [] }: Report): Content {
  const items = all.map((note) => element('li', {}, note));
  return all.length > 0 && element('section', { class: 'notes' }, element('h2', {}, 'Notes'), element('ul', {}, items));
}
