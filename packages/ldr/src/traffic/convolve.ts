import FFT from 'fft.js';

/** Up to this length, multiplying out is faster than three transforms. */
const SHORT = 32;

const transforms = new Map<number, FFT>();

/** The first `length` masses of the sum of independent variables, each given by its masses at 0, 1, 2 and so on. */
export function convolveAll(distributions: readonly Float64Array[], length: number): Float64Array {
  // Joining the short ones first, in pairs, leaves few that need a long transform.
  const waiting = distributions.toSorted((a, b) => a.length - b.length);
  for (let next = 0; next + 1 < waiting.length; next += 2) {
    const [a, b] = [waiting[next], waiting[next + 1]];
    waiting.push((Math.min(a.length, b.length) <= SHORT ? multiplyOut : byTransform)(a, b).subarray(0, length));
  }
  return waiting.at(-1)?.subarray(0, length) ?? Float64Array.of(1);
}

function multiplyOut(a: Float64Array, b: Float64Array): Float64Array {
  const sum = new Float64Array(a.length + b.length - 1);
  for (let i = 0; i < a.length; i++) for (let j = 0; j < b.length; j++) sum[i + j] += a[i] * b[j];
  return sum;
}

function byTransform(a: Float64Array, b: Float64Array): Float64Array {
  const sum = new Float64Array(a.length + b.length - 1);
  const size = 2 ** Math.ceil(Math.log2(sum.length));
  const fft = transforms.get(size) ?? new FFT(size);
  transforms.set(size, fft);
  // Complex numbers take two places each.
  const [left, right] = [a, b].map((masses) => {
    const [padded, spectrum] = [new Float64Array(size), new Float64Array(2 * size)];
    padded.set(masses);
    fft.realTransform(spectrum, padded);
    return spectrum;
  });
  for (let at = 0; at <= size; at += 2) {
    const real = left[at] * right[at] - left[at + 1] * right[at + 1];
    left[at + 1] = left[at] * right[at + 1] + left[at + 1] * right[at];
    left[at] = real;
  }
  fft.completeSpectrum(left);
  fft.inverseTransform(right, left);
  for (let at = 0; at < sum.length; at++) sum[at] = right[2 * at];
  return sum;
}
