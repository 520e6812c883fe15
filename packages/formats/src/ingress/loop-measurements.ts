import type { Advertisement, Deployment, Measurement } from '@pathloom/routing-model';
import type { LoopState, MeasurementOrigin } from './loop-state.js';
import { packRoutes, unpackRoutes } from './packed-routes.js';

/** The state with one more measurement, and no advertisement pending. */
export function recordMeasurement(
  state: LoopState,
  deployment: Deployment,
  { advertisement, routes }: Measurement,
  origin: MeasurementOrigin,
): LoopState {
  const places = new Map(deployment.userGroups.map(({ id }, place) => [id, place]));
  const userGroups = [...new Set([...state.userGroups, ...places.keys()])];
  const order = userGroups.map((id) => places.get(id));
  const packed = routes.map((seen, prefix) =>
    packRoutes(
      order.map((place) => (place === undefined ? null : seen[place])),
      advertisement[prefix],
    ),
  );
  const measurements = [...state.measurements, { ...origin, advertisement, routes: packed }];
  return { ...state, pending: null, userGroups, measurements };
}

/**
 * A stored measurement, in terms of the deployment as it is now. Ingresses that are gone or down are left out, and a
 * user group that was added since was not seen.
 */
export function recallMeasurement(state: LoopState, deployment: Deployment, index: number): Measurement {
  const stored = state.measurements[index];
  const places = new Map(state.userGroups.map((id, place) => [id, place]));
  const order = deployment.userGroups.map(({ id }) => places.get(id) ?? Infinity);
  const advertisement = survivingAdvertisement(stored.advertisement, deployment);
  const routes = stored.advertisement.map((over, prefix) => {
    const surviving = new Set(advertisement[prefix]);
    const ids = [null, ...over.map((id) => (surviving.has(id) ? id : null))];
    const seen = unpackRoutes(stored.routes[prefix], over.length) ?? [];
    return order.map((place) => (place < seen.length ? ids[seen[place]] : null));
  });
  return { advertisement, routes };
}

/** An advertisement without the ingresses that the deployment no longer has, or that are down. */
export function survivingAdvertisement(advertisement: Advertisement, { sites, ingresses }: Deployment): Advertisement {
  const closed = new Set(sites.filter(({ capacityMbps }) => capacityMbps === 0).map(({ id }) => id));
  const up = ingresses.filter(({ site, capacityMbps }) => capacityMbps !== 0 && !closed.has(site));
  const ids = new Set(up.map(({ id }) => id));
  return advertisement.map((over) => over.filter((id) => ids.has(id)));
}
