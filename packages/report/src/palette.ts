/** How many categories have a colour and a dash pattern in the stylesheet. */
const COLOURS = 8;

/** The class that colours the nth series, group or path. */
export function colourClass(position: number): string {
  return `c${position % COLOURS}`;
}
