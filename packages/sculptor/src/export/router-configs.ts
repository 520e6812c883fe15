import { type Advertisement, type Deployment, InputError } from '@pathloom/routing-model';
import { birdConfig } from './bird.js';
import { exabgpConfig } from './exabgp.js';
import { frrConfig } from './frr.js';
import { quoted } from './names.js';
import type { RouterSettings } from './settings.js';
import { type SiteRouter, siteRouters } from './site-routers.js';

/** BIRD 2, FRR or ExaBGP 4. */
export type RouterKind = 'bird' | 'frr' | 'exabgp';

/** The configuration of one site's router. */
export interface RouterConfig {
  site: string;
  /** Safe on any file system, and different for each site. */
  fileName: string;
  text: string;
}

const WRITERS = new Map<RouterKind, (router: SiteRouter) => string[]>([
  ['bird', birdConfig],
  ['frr', frrConfig],
  ['exabgp', exabgpConfig],
]);

/** A configuration for each site with an ingress, which sends each peer exactly its prefixes and imports nothing. */
export function routerConfigs(
  router: RouterKind,
  deployment: Deployment,
  advertisement: Advertisement,
  settings: RouterSettings,
): RouterConfig[] {
  const write = WRITERS.get(router);
  if (!write) {
    throw new InputError({
      problem: `there is no router called ${quoted([router])}`,
      advice: `Choose from ${[...WRITERS.keys()].join(', ')}.`,
    });
  }
  return siteRouters(deployment, advertisement, settings).map((one) => ({
    site: one.site,
    fileName: `${one.identifier}.conf`,
    text: `${write(one).join('\n')}\n`,
  }));
}
