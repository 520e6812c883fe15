import fc from 'fast-check';
import { expect, it } from 'vitest';
import { HOSTILE_NAMES } from '../../test/hostile-names.js';
import { identifiers, label } from './names.js';

it('keeps a plain name readable', () => {
  expect(identifiers(['New York', 'são-paulo', '3356'])).toEqual(['new_york', 'sao_paulo', '3356']);
});

it('marks names that collide, vanish or are devices on Windows', () => {
  for (const name of identifiers(['a-b', 'A B', '東京', 'NUL'])) expect(name).toMatch(/^(a_b|x|nul)__[\da-f]{8}$/);
});

it('gives any names safe and distinct identifiers, whatever their order', () => {
  const name = fc.oneof(
    fc.constantFrom(...HOSTILE_NAMES),
    fc.string({ unit: 'binary' }),
    fc.stringMatching(/^[aA _-]{0,4}$/),
  );
  fc.assert(
    fc.property(fc.uniqueArray(name), (names) => {
      const made = identifiers(names);
      expect(new Set(made).size).toBe(names.length);
      expect(identifiers(names.toReversed())).toEqual(made.toReversed());
      for (const identifier of made) expect(identifier).toMatch(/^[a-z\d][a-z\d_]{0,44}$/);
      for (const one of names) expect(label(one)).toMatch(/^[\w .:/@+-]{1,63}$/);
    }),
  );
});
