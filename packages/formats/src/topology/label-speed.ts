import { RATE } from '../text/measures.js';

const OC_MBPS = 51.84;
const PDH_MBPS: Record<string, number> = { T1: 1.544, DS1: 1.544, E1: 2.048, E3: 34.368, T3: 44.736, DS3: 44.736 };

/** The first speed that a link's label mentions, in Mbit/s: `Peering, 2x10 Gbps`, `OC-192c`, `STM16` or `DS-3`. */
export function speedInLabel(label: string): number | undefined {
  const text = label.slice(0, 200);
  const speed =
    /(?:(\d+)\s?[x×*]\s?)?(?:(\d+(?:\.\d+|,\d\d?)?)\s?([KMGT](?:b(?:it)?(?:ps|\/s)?|b?E|igE)?)|(?<![a-wyz])(?:(OC|STM)[- ]?(\d+)c?|(T|E|DS)-?([13])))(?![a-z\d])/i.exec(
      text,
    );
  if (!speed || /[\d,.]/.test(text.charAt(speed.index - 1))) return undefined;
  const [, count = '1', digits, unit = '', carrier, level, family = '', rank = ''] = speed as (string | undefined)[];
  let rateMbps: number | undefined = PDH_MBPS[family + rank];
  if (digits !== undefined) rateMbps = RATE.unit(unit[0])?.(Number(digits.replace(',', '.')));
  if (carrier !== undefined) rateMbps = Math.round(OC_MBPS * Number(level) * (/^OC/i.test(carrier) ? 100 : 300)) / 100;
  return rateMbps === undefined ? undefined : rateMbps * Number(count);
}
