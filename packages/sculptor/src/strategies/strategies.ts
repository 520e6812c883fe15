import { type Compiled, compileDeployment, type Layout, nameLayout } from '../compile.js';
import { planAnyOpt } from './anyopt.js';
import { anycastLayout, onePerPeeringLayout, unicastLayout } from './fixed-layouts.js';
import { planPainter } from './painter.js';
import { planAdvertisement } from './sculptor.js';
import type { AdvertisementStrategy } from './strategy.js';

/** The name of a built-in strategy. */
export type StrategyName = 'sculptor' | 'painter' | 'anyopt' | 'anycast' | 'unicast' | 'onePerPeering';

function fixed(layout: (compiled: Compiled) => Layout): AdvertisementStrategy {
  return async (deployment) => {
    const compiled = compileDeployment(await Promise.resolve(deployment));
    return {
      status: 'complete',
      advertisement: nameLayout(compiled, layout(compiled)),
      measurements: 0,
      contradictions: 0,
    };
  };
}

/** The built-in strategies. Unicast, which keeps anycast too, and one-per-peering take all the prefixes that they need. */
export const ADVERTISEMENT_STRATEGIES: Readonly<Record<StrategyName, AdvertisementStrategy>> = {
  sculptor: planAdvertisement,
  painter: planPainter,
  anyopt: planAnyOpt,
  anycast: fixed(anycastLayout),
  unicast: fixed(unicastLayout),
  onePerPeering: fixed(onePerPeeringLayout),
};
