import type { Ingress, Site, UserGroup } from '@pathloom/routing-model';
import { quote, type Source } from '../text/source.js';
import { qualifiedName } from './ingress-finder.js';
import { detached, unknownName } from './names.js';

/** The rate of every user group where there are no volumes. */
const EQUAL_RATE_MBPS = 1;

/** The sites, ingresses and user groups met so far. Once a file has listed all of one kind, any other name is an error. */
export class Inventory {
  sites = new Map<string, Site>();
  groups = new Map<string, UserGroup>();
  /** Under the names that the files give them, until {@link qualifyIngresses}. */
  readonly ingresses: Ingress[] = [];
  /** The files that list all of a kind. */
  readonly lists: { sites?: string; ingresses?: string; groups?: string } = {};
  private readonly byName = new Map<string, Ingress[]>();

  hasIngress(name: string, site: string): boolean {
    return this.byName.get(name)?.some((ingress) => ingress.site === site) ?? false;
  }

  addIngress(ingress: Ingress, source: Source, line: number): Ingress {
    const { id, site } = ingress;
    if (!this.sites.has(site)) {
      const where = this.lists.sites;
      if (where !== undefined) throw unknownName(source, line, { kind: 'site', name: site, where }, this.sites.keys());
      this.sites.set(site, { id: site });
    }
    this.ingresses.push(ingress);
    this.byName.set(id, [...(this.byName.get(id) ?? []), ingress]);
    return ingress;
  }

  /** The ingress that a row of latencies names. The site may be empty where the list of ingresses settles it. */
  ingress(name: string, site: string, source: Source, line: number): Ingress {
    const namesakes = this.byName.get(name) ?? [];
    for (const ingress of namesakes) if (ingress.site === site) return ingress;
    const where = this.lists.ingresses;
    if (where === undefined) {
      if (site !== '') return this.addIngress({ id: detached(name), site: detached(site) }, source, line);
      const advice = 'Give it in a column site, or list the ingresses in ingresses.csv.';
      throw source.error(`the ingress ${quote(name)} has no site`, advice, line);
    }
    if (namesakes.length === 0) throw unknownName(source, line, { kind: 'ingress', name, where }, this.byName.keys());
    if (site !== '') {
      const sites = namesakes.map((ingress) => ingress.site);
      throw unknownName(source, line, { kind: 'site', name: site, where: `${where} for ${quote(name)}` }, sites);
    }
    if (namesakes.length === 1) return namesakes[0];
    throw source.error(`several sites have an ingress ${quote(name)}`, 'Say which in a column site.', line);
  }

  /** The user group that a row of latencies names. */
  group(name: string, source: Source, line: number): UserGroup {
    const known = this.groups.get(name);
    if (known) return known;
    const where = this.lists.groups;
    if (where !== undefined) throw unknownName(source, line, { kind: 'user group', name, where }, this.groups.keys());
    const group = { id: detached(name), rateMbps: EQUAL_RATE_MBPS, ingresses: [], latenciesMs: [] };
    this.groups.set(group.id, group);
    return group;
  }

  /** Renames the ingresses that share a name to `site/name`. */
  qualifyIngresses(source: Source): void {
    const taken = new Set(Array.from(this.byName, ([name, { length }]) => (length === 1 ? name : undefined)));
    for (const [name, namesakes] of this.byName) {
      if (namesakes.length === 1) continue;
      for (const ingress of namesakes) {
        ingress.id = qualifiedName(ingress.site, name);
        if (taken.has(ingress.id)) throw source.error(`two ingresses would be ${quote(ingress.id)}`, 'Rename one.');
        taken.add(ingress.id);
      }
      const message = 'Some ingress names are used at several sites. Each of those ingresses is called site/name.';
      source.warn('qualified-ingresses', message, undefined, name);
    }
  }
}
