import type { Deployment } from '@pathloom/routing-model';
import type { Cells } from '../table/cells.js';
import { unknownName } from './names.js';

/** Finds a user group's place in the deployment. The function throws, with the nearest names, if it has none. */
export function groupFinder({ userGroups }: Deployment): (table: Cells, row: number, name: string) => number {
  const numbers = new Map(userGroups.map(({ id }, number) => [id, number]));
  let last = 0;
  return ({ source, lines }, row, name) => {
    if (userGroups.at(last)?.id === name) return last;
    const number = numbers.get(name);
    if (number !== undefined) return (last = number);
    throw unknownName(source, lines[row], { kind: 'user group', name, where: 'the deployment' }, numbers.keys());
  };
}
