import { minimise } from '../common/simplex.js';
import { frequenciesIn, worstReturnLossDb } from '../rf/band.js';
import type { Band } from '../rf/ends.js';
import { defectOf } from './buildable.js';
import { networkTwoPort } from './circuit.js';
import { copperModel, linesAt, type Conditions } from './conditions.js';
import { knobsOf, readKnobs, setKnobs } from './knobs.js';
import type { StripNetwork } from './strip-network.js';
import type { DrawnNetwork } from './textbook.js';

/** The worst return loss anywhere in the band, as reported to users. */
export const bandReturnLossDb = (network: StripNetwork, band: Band, conditions: Conditions): number =>
  worstReturnLossDb(
    copperModel(network, conditions.substrate),
    conditions.ends,
    frequenciesIn(band, conditions.ends, 101),
  );

/** The buildable dimensions, near a centre-frequency design, with the best worst case in the band. */
export function tuneForBand(centred: DrawnNetwork, band: Band, conditions: Conditions): DrawnNetwork {
  const { ends, substrate } = conditions;
  const frequencies = frequenciesIn(band, ends, 15);
  const lines = new Map(frequencies.map((frequency) => [frequency, linesAt(substrate, frequency)]));
  const knobs = knobsOf(centred, conditions);
  const costAt = (x: readonly number[]): number => {
    if (knobs.some(({ unitMm, leastMm }, i) => (x[i] ?? 0) * unitMm < leastMm)) return Infinity;
    const network = setKnobs(centred, knobs, x);
    if (defectOf(network, conditions)) return Infinity;
    const model = (frequency: number) =>
      networkTwoPort(network, lines.get(frequency) ?? linesAt(substrate, frequency));
    return -worstReturnLossDb(model, ends, frequencies);
  };

  // A simplex can collapse along a corner of the worst case; a fresh one walks on.
  const x = [0.1, 0.03].reduce<readonly number[]>(
    (from, size) => minimise(costAt, from, size),
    readKnobs(centred, knobs),
  );
  const tuned = setKnobs(centred, knobs, x);
  const score = (network: DrawnNetwork) => bandReturnLossDb(network, band, conditions);
  return score(tuned) > score(centred) ? tuned : centred;
}
