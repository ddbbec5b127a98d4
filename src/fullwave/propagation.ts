import { sum } from '../common/numeric.js';
import type { Hertz } from '../common/units.js';
import {
  abs,
  abs2,
  add,
  arg,
  complex,
  div,
  mul,
  polar,
  scale,
  sub,
  ONE,
  ZERO,
  type Complex,
} from '../rf/complex.js';
import { bestRatio, type FeedReading } from './deembed.js';

/** Nepers and radians from one probe to the next. */
export type Propagation = (frequency: Hertz) => Complex;

/**
 * How waves travel on the feed line as the mesh has it. At any one frequency the middle probes may
 * sit in a null, so the band is fitted as a whole: the `expected` propagation times a + b f^2,
 * which is the form of a grid's error.
 */
export function fitPropagation(
  frequencies: readonly Hertz[],
  feedsAt: (frequency: Hertz) => readonly FeedReading[],
  expected: Propagation,
): Propagation {
  const samples = frequencies.map((frequency) => {
    const feeds = feedsAt(frequency);
    const middle = sum(feeds.map(({ voltages }) => abs2(voltages[1])));
    const weight = middle / sum(feeds.flatMap(({ voltages }) => voltages.map(abs2)));
    return { x: frequency ** 2, factor: div(propagationOn(feeds), expected(frequency)), weight };
  });
  const total = sum(samples.map(({ weight }) => weight));
  const centre = sum(samples.map(({ x, weight }) => weight * x)) / total;
  const spread = sum(samples.map(({ x, weight }) => weight * (x - centre) ** 2));
  const moment = (power: number): Complex =>
    samples
      .map(({ x, factor, weight }) => scale(factor, weight * (x - centre) ** power))
      .reduce(add, ZERO);
  const [mean, slope] = [scale(moment(0), 1 / total), scale(moment(1), 1 / spread)];
  return (frequency) => mul(expected(frequency), add(mean, scale(slope, frequency ** 2 - centre)));
}

/** From V1 + V3 = 2 V2 cosh(g), which holds whatever waves are on the line. */
function propagationOn(feeds: readonly FeedReading[]): Complex {
  const cosh = scale(bestRatio(feeds.map(({ voltages: [v1, v2, v3] }) => [v2, add(v1, v3)])), 0.5);
  const sinSquared = sub(ONE, mul(cosh, cosh));
  const growth = add(cosh, polar(Math.sqrt(abs(sinSquared)), (arg(sinSquared) + Math.PI) / 2));
  return complex(Math.log(abs(growth)), arg(growth));
}
