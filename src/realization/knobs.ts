import { at } from '../common/numeric.js';
import { leastLengthMm } from './buildable.js';
import { drawn, type Medium } from './conditions.js';
import { wavelengthMm, type DrawnNetwork, type DrawnStrip } from './textbook.js';

/** A dimension that a solver may turn. One unit has about the effect of a radian of line. */
export interface Knob {
  readonly strip: number;
  readonly dimension: 'widthMm' | 'lengthMm';
  readonly unitMm: number;
  readonly leastMm: number;
}

/** The stub spacing is the user's choice, not an unknown, so it stays as it is. */
const ADJUSTABLE: readonly DrawnStrip['role'][] = ['lead', 'line', 'transformer', 'stub'];

export function knobsOf(network: DrawnNetwork, medium: Medium): Knob[] {
  return network.strips.flatMap(({ role, widthMm }, strip): Knob[] => {
    if (!ADJUSTABLE.includes(role)) return [];
    const { heightMm } = medium.laminate;
    const length: Knob = {
      strip,
      dimension: 'lengthMm',
      unitMm: wavelengthMm(medium, widthMm) / (2 * Math.PI),
      leastMm: Math.ceil(leastLengthMm(network, strip, medium) * 1e4) / 1e4,
    };
    const width: Knob = { strip, dimension: 'widthMm', unitMm: widthMm, leastMm: heightMm / 100 };
    return role === 'transformer' ? [length, width] : [length];
  });
}

export const readKnobs = (network: DrawnNetwork, knobs: readonly Knob[]): number[] =>
  knobs.map(({ strip, dimension, unitMm }) => at(network.strips, strip)[dimension] / unitMm);

export function turnKnobs(
  network: DrawnNetwork,
  knobs: readonly Knob[],
  values: readonly number[],
): DrawnNetwork {
  const strips = [...network.strips];
  knobs.forEach(({ strip, dimension, unitMm }, i) => {
    strips[strip] = { ...at(strips, strip), [dimension]: at(values, i) * unitMm };
  });
  return { ...network, strips };
}

/** As `turnKnobs`, to dimensions that can be drawn. */
export const setKnobs = (
  network: DrawnNetwork,
  knobs: readonly Knob[],
  values: readonly number[],
): DrawnNetwork =>
  turnKnobs(
    network,
    knobs.map((knob) => ({ ...knob, unitMm: 1 })),
    knobs.map(({ unitMm }, i) => drawn(at(values, i) * unitMm)),
  );
