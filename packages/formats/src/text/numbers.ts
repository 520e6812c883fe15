/** What separates the whole part of a number from its fraction. */
export type DecimalMark = '.' | ',';

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}(?:(?:[,'’\s]\d{3})+|(?:,\d\d)+,\d{3})(?:\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}(?:[.'’\s]\d{3})+(?:,\d*)?$/,
};
const DIGITS = /^[+−-]?[\d.,](?:[\d.,'’]|\s(?=\d))*(?:e[+-]?\d+)?/i;

/** A number as programs write it, or NaN. Unlike `Number`, refuses blanks, hexadecimal and `Infinity`. */
export function plainNumber(text: string): number {
  return PLAIN.test(text) ? Number(text) : NaN;
}

/** A number as people write it with that decimal mark, perhaps in groups of thousands, or NaN. */
export function localNumber(digits: string, mark: DecimalMark): number {
  const bare = GROUPED[mark].test(digits) ? digits.replace(mark === '.' ? /[,'’\s]/g : /[.'’\s]/g, '') : digits;
  if (mark === '.') return plainNumber(bare);
  return bare.includes('.') ? NaN : plainNumber(bare.replace(',', '.'));
}

/** Splits `2.5 Gbps` into its digits and whatever follows them. */
export function splitNumber(text: string): { digits: string; suffix: string } {
  const digits = DIGITS.exec(text)?.[0] ?? '';
  return { digits: digits.replace('−', '-'), suffix: text.slice(digits.length).trim() };
}
