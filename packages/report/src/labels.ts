/** Something to name. Lengths are in pixels. */
export interface Site {
  x: number;
  y: number;
  radius: number;
  name: string;
  /** The direction, in radians, in which a label is least in the way. */
  away: number;
  /** Its label may cover other sites, if it must. */
  urgent?: boolean;
}

/** A name, and the middle of where it goes. */
export interface Label {
  x: number;
  y: number;
  text: string;
}

/** Left, top, right and bottom. */
export type Box = [number, number, number, number];

/** What only a browser knows. */
export interface LabelOptions {
  widthOf?: (text: string) => number;
  /** Where no label may go. */
  reserved?: Box[];
}

const LINE_HEIGHT = 13;
const LONGEST_NAME = 24;
const AREA_PER_LABEL = 7000;
const MOST_TRIED = 800;
/** Eighths of a turn from the best direction. */
const TURNS = [0, 1, -1, 2, -2, 3, -3, 4];

/** Names as many sites as fit, first come first served, covering no site and no other label. */
export function placeLabels(
  sites: Site[],
  view: Box,
  { widthOf = roughWidth, reserved = [] }: LabelOptions = {},
): Label[] {
  const seen = sites.filter(({ x, y }) => overlap([x, y, x, y], view));
  const dots = seen.map(({ x, y, radius }): Box => [x - radius, y - radius, x + radius, y + radius]);
  const most = ((view[2] - view[0]) * (view[3] - view[1])) / AREA_PER_LABEL;
  const taken = [...reserved];
  const labels: Label[] = [];
  for (const site of seen.slice(0, MOST_TRIED)) {
    if (labels.length >= most) break;
    const text = shortened(site.name);
    const free = candidates(site, widthOf(text) + 4).filter((box) => {
      return within(box, view) && !taken.some((other) => overlap(box, other));
    });
    const box = free.find((one) => !dots.some((dot) => overlap(one, dot))) ?? (site.urgent ? free.at(0) : undefined);
    if (!box) continue;
    taken.push(box);
    labels.push({ x: (box[0] + box[2]) / 2, y: (box[1] + box[3]) / 2, text });
  }
  return labels;
}

function candidates({ x, y, radius, away }: Site, width: number): Box[] {
  return TURNS.map((turn) => {
    const angle = (Math.round(away / (Math.PI / 4)) + turn) * (Math.PI / 4);
    const left = x + Math.round(Math.cos(angle)) * (radius + 0.5 + width / 2) - width / 2;
    const top = y + Math.round(Math.sin(angle)) * (radius + 1 + LINE_HEIGHT / 2) - LINE_HEIGHT / 2;
    return [left, top, left + width, top + LINE_HEIGHT];
  });
}

function overlap(a: Box, b: Box): boolean {
  return a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
}

function within(inner: Box, outer: Box): boolean {
  return inner[0] >= outer[0] && inner[1] >= outer[1] && inner[2] <= outer[2] && inner[3] <= outer[3];
}

function shortened(name: string): string {
  const letters = Array.from(name);
  return letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join('')}…` : name;
}

/** A generous width for 11 px text, where there is no browser to measure it. */
function roughWidth(text: string): number {
  let width = 0;
  for (const letter of text) {
    if (/[ijlftrI .,'()-]/.test(letter)) width += 4.2;
    else if (/[mwMW@%]/.test(letter) || letter > '\u2000') width += 11;
    else width += /[A-Z]/.test(letter) ? 8.2 : 6.9;
  }
  return width;
}
