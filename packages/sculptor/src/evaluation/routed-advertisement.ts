import { type Aftermath, Allocator, type Outage } from '../allocation/allocator.js';
import type { Flows } from '../allocation/flows.js';
import type { Problem } from '../problem.js';
import type { Exposure, Router } from '../routes.js';

/** An advertisement with its routes and allocation, ready to be failed. With no router, every option is exposed. */
export class RoutedAdvertisement {
  readonly exposure: Exposure;
  readonly flows: Flows;
  readonly shortfall: number;
  private readonly allocator: Allocator;
  /** By resource: the groups with a route through it. */
  private readonly users: number[][];
  private readonly scratch: Exposure;

  constructor(
    private readonly problem: Problem,
    private readonly router?: Router,
  ) {
    const { starts, ingressOf, siteOf, capacities, tariff } = problem;
    const exposure = (this.exposure = router?.exposure() ?? new Uint16Array(ingressOf.length).fill(1));
    this.scratch = exposure.slice();
    this.users = Array.from(capacities, () => []);
    let hidden = 0;
    for (let group = 0; group < problem.groupCount; group++) {
      for (let option = starts[group]; option < starts[group + 1]; option++) {
        if (exposure[option] === 0) {
          hidden++;
          continue;
        }
        this.users[ingressOf[option]].push(group);
        const atSite = this.users[siteOf[ingressOf[option]]];
        if (atSite[atSite.length - 1] !== group) atSite.push(group);
      }
    }
    this.allocator = new Allocator(problem, tariff, exposure, { spareArcs: hidden });
    this.flows = this.allocator.flows;
    this.shortfall = this.allocator.shortfall;
  }

  /** BGP moves each prefix to its next route, and all traffic is allocated again. */
  after(resource: number): Aftermath {
    const { exposure, scratch } = this;
    const { starts, ingressOf, siteOf } = this.problem;
    const outage: Outage = { resource, revealed: [], stranded: [] };
    for (const group of this.users[resource]) {
      this.router?.route(group, resource, scratch);
      let survives = false;
      for (let option = starts[group]; option < starts[group + 1]; option++) {
        if (scratch[option] === 0 || ingressOf[option] === resource || siteOf[ingressOf[option]] === resource) continue;
        survives = true;
        if (!this.router) break;
        if (exposure[option] === 0) outage.revealed.push({ group, option });
      }
      if (!survives) outage.stranded.push(group);
    }
    return this.allocator.after(outage);
  }
}
