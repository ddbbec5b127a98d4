import { remembered } from '../common/remembered.js';
import { minimise } from '../common/simplex.js';
import type { Hertz } from '../common/units.js';
import { everyFrequencyIn, frequenciesIn, worstReturnLossDb } from '../rf/band.js';
import type { Band } from '../rf/ends.js';
import { defectOf } from './buildable.js';
import { networkTwoPort } from './circuit.js';
import { copperModel, inUse, linesAt, type Conditions } from './conditions.js';
import { knobsOf, readKnobs, setKnobs } from './knobs.js';
import type { StripNetwork } from './strip-network.js';
import type { DrawnNetwork } from './textbook.js';

/** The worst return loss anywhere in the band, as reported to users. */
export function bandReturnLossDb(
  network: StripNetwork,
  band: Band,
  conditions: Conditions,
): number {
  const { model, ends } = inUse(copperModel(network, conditions.substrate), conditions);
  return worstReturnLossDb(model, ends, everyFrequencyIn(band, ends));
}

/** The buildable dimensions, near a centre-frequency design, with the best worst case in the band. */
export function tuneForBand(
  centred: DrawnNetwork,
  band: Band,
  conditions: Conditions,
): DrawnNetwork {
  const frequencies = frequenciesIn(band, conditions.ends, 15);
  const linesFor = remembered((frequency: Hertz) => linesAt(conditions.substrate, frequency));
  const knobs = knobsOf(centred, conditions);
  const costAt = (x: readonly number[]): number => {
    if (knobs.some(({ unitMm, leastMm }, i) => (x[i] ?? 0) * unitMm < leastMm)) return Infinity;
    const network = setKnobs(centred, knobs, x);
    if (defectOf(network, conditions)) return Infinity;
    const { model, ends } = inUse(
      (frequency) => networkTwoPort(network, linesFor(frequency)),
      conditions,
    );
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
