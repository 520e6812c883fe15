const DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz-_';
const VALUES = new Int8Array(128).map((_, code) => DIGITS.indexOf(String.fromCharCode(code)));

/** The digits that one route takes, on a prefix with so many ingresses. */
function widthFor(ingresses: number): number {
  let width = 1;
  while (DIGITS.length ** width <= ingresses) width++;
  return width;
}

/**
 * One prefix's routes as text. Each is the place of its ingress in `over`, counted from 1, or 0 if there is none, in
 * base 64 and at a fixed width.
 */
export function packRoutes(routes: readonly (string | null)[], over: readonly string[]): string {
  const width = widthFor(over.length);
  const spell = (place: number): string =>
    Array.from({ length: width }, (_, digit) => DIGITS[(place >> (6 * (width - 1 - digit))) & 63]).join('');
  const codes = new Map<string | null, string>(over.map((id, place) => [id, spell(place + 1)]));
  const unseen = spell(0);
  return routes.map((route) => codes.get(route) ?? unseen).join('');
}

/** The places that {@link packRoutes} wrote, or `undefined` if the text is not of a prefix with so many ingresses. */
export function unpackRoutes(text: string, ingresses: number): Uint32Array | undefined {
  const width = widthFor(ingresses);
  if (text.length % width !== 0 || /[^\w-]/.test(text)) return undefined;
  const places = new Uint32Array(text.length / width);
  for (let route = 0, at = 0; route < places.length; route++) {
    for (let digit = 0; digit < width; digit++) places[route] = 64 * places[route] + VALUES[text.charCodeAt(at++)];
    if (places[route] > ingresses) return undefined;
  }
  return places;
}
