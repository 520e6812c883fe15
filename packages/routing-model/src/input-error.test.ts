import { expect, it } from 'vitest';
import { InputError, requireNonNegative } from './input-error.js';

it.each([
  [{}, 'it is wrong.'],
  [{ advice: 'Mend it.' }, 'it is wrong. Mend it.'],
  [{ file: 'a.csv' }, 'a.csv: it is wrong.'],
  [{ line: 3 }, 'line 3: it is wrong.'],
  [{ file: 'a.csv', line: 3, advice: 'Mend it.' }, 'a.csv:3: it is wrong. Mend it.'],
])('keeps the fields %o and joins them in its message', (fields, message) => {
  const cause = new Error('underneath');
  const error = new InputError({ problem: 'it is wrong', ...fields }, { cause });
  expect(error).toMatchObject({ name: 'InputError', problem: 'it is wrong', message, cause, ...fields });
});

it.each([-1e-9, NaN, Infinity, undefined, null, '1'])('does not take %o for a number of 0 or more', (value) => {
  expect(() => requireNonNegative(value, 'the rate')).toThrow(`the rate is ${value}.`);
});
