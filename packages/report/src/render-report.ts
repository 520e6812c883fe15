import { type Content, element } from './markup.js';
import type { Figure, Report, Section } from './model.js';
import { drawTable } from './table/table.js';

/** A report as one HTML page that needs no other file and makes no request. The same report gives the same bytes. */
export function renderReport(report: Report): string {
  const head = element(
    'head',
    {},
    element('meta', { charset: 'utf-8' }),
    element('meta', { 'http-equiv': 'Content-Security-Policy', content: "default-src 'none'" }),
    element('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    element('meta', { name: 'format', content: 'pathloom-report' }),
    element('meta', { name: 'version', content: 1 }),
    element('title', {}, report.title),
  );
  const main = element('main', {}, opening(report), report.sections.map(section), notes(report));
  const body = element('body', {}, main);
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

function section(part: Section): Content {
  const text = part.text !== undefined && element('p', { class: 'text' }, part.text);
  return element('section', { 'data-kind': part.kind }, element('h2', {}, part.title), text, drawing(part));
}

function drawing(part: Section): Content {
  return part.kind === 'table' && drawTable(part, part.title);
}

function notes({ notes: all = [] }: Report): Content {
  const items = all.map((note) => element('li', {}, note));
  return all.length > 0 && element('section', { class: 'notes' }, element('h2', {}, 'Notes'), element('ul', {}, items));
}
