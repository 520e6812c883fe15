import { type Compiled, liveIngresses } from '../compile.js';

export function anycastLayout(compiled: Compiled): number[][] {
  return [liveIngresses(compiled)];
}

/** Anycast, and a prefix for each site. The sites that are nearest to most traffic come first. */
export function unicastLayout(compiled: Compiled): number[][] {
  const { siteOf, rates } = compiled;
  const live = liveIngresses(compiled);
  const nearest = nearestSites(compiled);
  const traffic = new Float64Array(compiled.capacities.length);
  nearest.forEach((site, group) => site >= 0 && (traffic[site] += rates[group]));
  const sites = [...new Set(live.map((ingress) => siteOf[ingress]))].sort((a, b) => traffic[b] - traffic[a]);
  return [live, ...sites.map((site) => live.filter((ingress) => siteOf[ingress] === site))];
}

export function onePerPeeringLayout(compiled: Compiled): number[][] {
  return liveIngresses(compiled).map((ingress) => [ingress]);
}

/** By group: the site, as a resource, of its option of least latency, or -1. */
export function nearestSites({ siteOf, starts, ingressOf, latencies, groupCount }: Compiled): Int32Array {
  return new Int32Array(groupCount).map((_, group) => {
    let best = starts[group];
    for (let option = best + 1; option < starts[group + 1]; option++)
      if (latencies[option] < latencies[best]) best = option;
    return best < starts[group + 1] ? siteOf[ingressOf[best]] : -1;
  });
}
