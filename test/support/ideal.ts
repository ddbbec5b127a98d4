import fc from 'fast-check';
import { complex, polar } from '../../src/rf/complex.js';
import { impedanceOf } from '../../src/rf/reflection.js';

export const problemFor = (re, im = 0, changes = {}) => ({
  load: complex(re, im),
  source: complex(50),
  z0: 50,
  stub: 'open',
  balanced: false,
  spacing: 0.375,
  ...changes,
});

export const between = (min, max) =>
  fc.noBias(fc.integer({ min: 0, max: 1e9 })).map((n) => min + ((max - min) * n) / 1e9);

/** Impedances spread evenly over the Smith chart, out to a reflection of `limit`. */
export const onChart = (limit) =>
  fc
    .tuple(between(0, 1), between(-Math.PI, Math.PI))
    .map(([area, angle]) => impedanceOf(polar(limit * Math.sqrt(area), angle), 50));

/** Voltage and current stepped along the elements, sharing no code with the product. */
export function residualReflection(elements, load, source) {
  let [vr, vi, ir, ii] = [load.re, load.im, 1, 0];
  for (const { kind, z0, length } of elements) {
    const [c, s] = [Math.cos(2 * Math.PI * length), Math.sin(2 * Math.PI * length)];
    if (kind === 'line') {
      [vr, vi, ir, ii] = [
        c * vr - z0 * s * ii,
        c * vi + z0 * s * ir,
        c * ir - (s * vi) / z0,
        c * ii + (s * vr) / z0,
      ];
    } else {
      const b = (kind === 'open-stub' ? s / c : -c / s) / z0;
      [ir, ii] = [ir - b * vi, ii + b * vr];
    }
  }
  const wave = (r, x) => Math.hypot(vr + r * ir - x * ii, vi + r * ii + x * ir);
  return wave(-source.re, source.im) / wave(source.re, source.im);
}
