import { basename } from 'node:path';
import type { Warning } from '@pathloom/formats';
import { writeFileAtomic } from '@pathloom/formats/node';
import type { Report } from '@pathloom/report';
import { someOf } from './text.js';

/** Writes a report's page. The renderer carries a world map, so it is loaded only here. */
export async function writeReport(path: string, report: Report): Promise<void> {
  const { renderReport } = await import('@pathloom/report');
  await writeFileAtomic(path, renderReport(report));
}

/** Warnings as a report's notes. Files go by their names alone, as the page is meant to be passed on. */
export function warningNotes(warnings: Warning[]): string[] {
  return warnings.map(({ file, line, message, items }) => {
    const place = file === undefined ? '' : `${basename(file)}${line === undefined ? '' : `, line ${line}`}: `;
    return `${place}${message}${items?.length ? ` (${someOf(items, 8)})` : ''}`;
  });
}
