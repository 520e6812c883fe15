const LONGEST_IDENTIFIER = 32;
const LONGEST_LABEL = 60;
/** Windows opens a device for these file names, whatever follows the dot. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/;

/**
 * For each name, a distinct one of lower-case letters, digits and underscores. It does not depend on the name's
 * position, because a router resets a BGP session whose identifier changes.
 */
export function identifiers(names: readonly string[]): string[] {
  const cleaned = names.map(clean);
  const uses = new Map<string, number>();
  for (const name of cleaned) uses.set(name, (uses.get(name) ?? 0) + 1);
  const taken = new Set<string>();
  return cleaned.map((name, index) => {
    if (uses.get(name) === 1 && name !== '' && name.length <= LONGEST_IDENTIFIER && !DEVICE.test(name)) return name;
    // No cleaned name holds two underscores in a row, so these cannot meet one.
    const hashed = `${name.slice(0, LONGEST_IDENTIFIER) || 'x'}__${hash(names[index])}`;
    let identifier = hashed;
    for (let copy = 2; taken.has(identifier); copy++) identifier = `${hashed}_${copy}`;
    taken.add(identifier);
    return identifier;
  });
}

/** A name for a comment or a description, with `_` for each character that some router's parser might act on. */
export function label(name: string): string {
  const plain = withoutAccents(name)
    .replace(/[^\w .:/@+-]/gu, '_')
    .trim();
  return plain.length > LONGEST_LABEL ? `${plain.slice(0, LONGEST_LABEL)}...` : plain || '_';
}

/** The first few names in quotes, for a message. */
export function quoted(names: readonly string[]): string {
  const shown = names.slice(0, 8).map((name) => JSON.stringify(name.length > 80 ? `${name.slice(0, 80)}...` : name));
  return `${shown.join(', ')}${names.length > shown.length ? ` and ${names.length - shown.length} more` : ''}`;
}

function clean(name: string): string {
  return (
    withoutAccents(name)
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? []
  ).join('_');
}

function withoutAccents(name: string): string {
  return name.normalize('NFKD').replace(/\p{M}/gu, '');
}

/** FNV-1a, over UTF-16 code units. */
function hash(name: string): string {
  let value = 0x811c9dc5;
  for (let i = 0; i < name.length; i++) value = Math.imul(value ^ name.charCodeAt(i), 0x01000193);
  return (value >>> 0).toString(16).padStart(8, '0');
}
