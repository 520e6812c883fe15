/** A place on Earth, in degrees. */
export interface Coordinates {
  latitude: number;
  longitude: number;
}

const EARTH_RADIUS_KM = 6371.0088;
/** Light in glass travels at about two thirds of its speed in a vacuum. */
const FIBRE_KM_PER_MS = 200;

/** The great-circle distance between two places, by the haversine formula. */
export function greatCircleKm(from: Coordinates, to: Coordinates): number {
  const radians = Math.PI / 180;
  const haversine =
    Math.sin(((to.latitude - from.latitude) * radians) / 2) ** 2 +
    Math.cos(from.latitude * radians) *
      Math.cos(to.latitude * radians) *
      Math.sin(((to.longitude - from.longitude) * radians) / 2) ** 2;
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(Math.min(1, haversine)));
}

/** The one-way delay of a fibre of that length, at 200 km/ms. */
export function fibreDelayMs(lengthKm: number): number {
  return lengthKm / FIBRE_KM_PER_MS;
}
