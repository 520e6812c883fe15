const OFFSET = /^(?:UTC|GMT)?\s*([+−-]?)\s*(?:(\d{1,2}):(\d\d)(?::00)?|(\d\d?)(\d\d)|(\d\d?(?:[.,]\d+)?)\s*h?)$/i;
/** Most abbreviations have several meanings: IST is used in India, Ireland and Israel. */
const ABBREVIATION = /^(?!UTC|GMT|[CEW]ET)[a-z]{1,4}$/i;
/** One of the two is in winter wherever the clocks change. The year is fixed so that results are. */
const SEASONS = [Date.UTC(2025, 0, 15), Date.UTC(2025, 6, 15)];

/** Hours ahead of UTC, from `-8`, `+05:30`, `UTC+2` or an IANA name in standard time. NaN if it is none of these. */
export function utcOffsetHours(text: string): number {
  if (text === 'Z') return 0;
  const hours = OFFSET.test(text) ? statedOffset(text) : zoneOffset(text);
  return hours >= -12 && hours <= 14 ? hours : NaN;
}

function statedOffset(text: string): number {
  const match = OFFSET.exec(text);
  if (!match) return /^(?:UTC|GMT)$/.test(text) ? 0 : NaN;
  const minutes = Number(match.at(3) ?? match.at(5) ?? 0);
  const hours = Number((match.at(2) ?? match.at(4) ?? match[6]).replace(',', '.')) + minutes / 60;
  if (minutes >= 60 || (4 * hours) % 1 !== 0) return NaN;
  return /[−-]/.test(match[1]) ? 0 - hours : hours;
}

function zoneOffset(name: string): number {
  if (ABBREVIATION.test(name)) return NaN;
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en', { timeZone: name.replaceAll(' ', '_'), timeZoneName: 'longOffset' });
  } catch {
    return NaN;
  }
  const offsetAt = (time: number): number =>
    statedOffset(format.formatToParts(time).find(({ type }) => type === 'timeZoneName')?.value ?? '');
  return Math.min(...SEASONS.map(offsetAt));
}
