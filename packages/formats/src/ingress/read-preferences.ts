import type { Deployment, Preferences } from '@pathloom/routing-model';
import { NumberReader } from '../table/cells.js';
import { quote, type Source } from '../text/source.js';
import { groupFinder } from './group-finder.js';
import { ingressFinder } from './ingress-finder.js';
import { requiredColumn, requiredNames } from './names.js';
import { readPieces, warnOfRow } from './read-pieces.js';
import { PREFERENCES } from './tables.js';

/** Reads `preferences.csv`. The lowest rank comes first; ties, and then what has no rank, go by latency. */
export function readPreferences(source: Source, deployment: Deployment): Preferences {
  const ranksOf = readRanks(source, deployment);
  const preferences: Preferences = new Map();
  for (const [group, { id, ingresses, latenciesMs }] of deployment.userGroups.entries()) {
    const ranks = ranksOf[group];
    const order = ranks.map((_, i) => i).sort((a, b) => ranks[a] - ranks[b] || latenciesMs[a] - latenciesMs[b]);
    if (order.length > 1 && ranks[order[0]] === Infinity) {
      const advice = 'Give at least its first choice, or remove the file to have all preferences drawn.';
      throw source.error(`the user group ${quote(id)} has no preferences`, advice);
    }
    if (order.length > 1 && ranks.includes(Infinity)) {
      const message = 'Some user groups leave ingresses unranked. Those come last, the lowest latency first.';
      warnOfRow(source, 'completed-preferences', message, undefined, id);
    }
    if (order.some((at, i) => i > 0 && ranks[at] < Infinity && ranks[at] === ranks[order[i - 1]])) {
      const message = 'Some user groups give ingresses the same rank. Of those, the lowest latency comes first.';
      warnOfRow(source, 'tied-ranks', message, undefined, id);
    }
    preferences.set(
      id,
      order.map((at) => ingresses[at]),
    );
  }
  return preferences;
}

/** By user group, in step with its ingresses: the rank of each, or Infinity. */
function readRanks(file: Source, deployment: Deployment): number[][] {
  const { userGroups, ingresses } = deployment;
  const [findGroup, findIngress] = [groupFinder(deployment), ingressFinder(deployment)];
  const numbers = new Map(ingresses.map(({ id }, number) => [id, number]));
  const reached = userGroups.map((group) => group.ingresses.map((id) => numbers.get(id)));
  const ranks = userGroups.map((group) => group.ingresses.map(() => Infinity));
  for (const table of readPieces(file, PREFERENCES)) {
    const { source, columns, lines } = table;
    const groupName = requiredNames(table, PREFERENCES, 'group');
    const ingressName = requiredNames(table, PREFERENCES, 'ingress');
    const column = requiredColumn(table, PREFERENCES, 'rank');
    const readRank = new NumberReader(table, [column]).quantities(column, { what: 'rank' });
    for (let row = 0; row < lines.length; row++) {
      const group = findGroup(table, row, groupName(row));
      const link = findIngress(table, row, ingressName(row), columns.site);
      const rank = readRank(row);
      if (rank === undefined) continue;
      const at = reached[group].indexOf(link);
      if (at < 0) {
        const message = 'Some ranks are of ingresses that the user group has no latency for. They were skipped.';
        warnOfRow(source, 'unreachable-ingresses', message, lines[row], `${groupName(row)} via ${ingresses[link].id}`);
      } else if (ranks[group][at] === Infinity) ranks[group][at] = rank;
      else if (ranks[group][at] !== rank) {
        const problem = `the user group ${quote(groupName(row))} gives ${quote(ingresses[link].id)} a second rank`;
        throw source.error(problem, 'Remove one.', lines[row]);
      }
    }
  }
  return ranks;
}
