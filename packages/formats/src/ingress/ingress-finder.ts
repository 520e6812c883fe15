import type { Deployment } from '@pathloom/routing-model';
import type { Cells } from '../table/cells.js';
import type { Column } from '../table/columns.js';
import { quote } from '../text/source.js';
import { unknownName } from './names.js';

/** The id of an ingress whose name is used at several sites. */
export function qualifiedName(site: string, name: string): string {
  return `${site}/${name}`;
}

/** Finds the ingress that a row names, by its id or by its name and its site, and gives its place in the deployment. */
export type IngressFinder = (table: Cells, row: number, name: string, siteColumn: Column | undefined) => number;

/** Makes an {@link IngressFinder} that throws, with the nearest names, where there is no such ingress. */
export function ingressFinder({ ingresses }: Deployment): IngressFinder {
  const numbers = new Map(ingresses.map(({ id }, number) => [id, number]));
  return ({ source, rows, lines }, row, name, siteColumn) => {
    const site = siteColumn ? rows[row][siteColumn.index] : '';
    const number = (site === '' ? undefined : numbers.get(qualifiedName(site, name))) ?? numbers.get(name);
    if (number !== undefined) {
      if (site === '' || site === ingresses[number].site) return number;
      const problem = `the ingress ${quote(name)} is at ${quote(ingresses[number].site)}, not ${quote(site)}`;
      throw source.error(problem, 'Correct the site or the ingress.', lines[row]);
    }
    const namesake = ingresses.find((ingress) => ingress.id === qualifiedName(ingress.site, name));
    if (namesake && site === '') {
      const advice = `Add a column site, or write it like ${quote(namesake.id)}.`;
      throw source.error(`several sites have an ingress ${quote(name)}`, advice, lines[row]);
    }
    const wanted = namesake ? qualifiedName(site, name) : name;
    throw unknownName(source, lines[row], { kind: 'ingress', name: wanted, where: 'the deployment' }, numbers.keys());
  };
}
