import { power } from '../common/numeric.js';
import type { Metres } from '../common/units.js';
import type { Line } from './line.js';

/**
 * Length by which fringing extends an open end.
 * Kirschning, Jansen and Koster (1981); fitted for 0.01 <= w/h <= 100 and er <= 50.
 */
export function openEndExtension({ substrate, width, er, epsEff }: Line): Metres {
  const u = width / substrate.height;
  const e = power(epsEff, 0.81);
  const v = power(u, 0.8544);
  const x1 = (0.434907 * (e + 0.26) * (v + 0.236)) / ((e - 0.189) * (v + 0.87));
  const x2 = 1 + power(u, 0.371) / (2.358 * er + 1);
  const x3 = 1 + (0.5274 * Math.atan(0.084 * power(u, 1.9413 / x2))) / power(epsEff, 0.9236);
  const x4 = 1 + 0.0377 * Math.atan(0.067 * power(u, 1.456)) * (6 - 5 * Math.exp(0.036 * (1 - er)));
  const x5 = 1 - 0.218 * Math.exp(-7.5 * u);
  return (substrate.height * x1 * x3 * x5) / x4;
}
