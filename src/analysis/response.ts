import { clamp } from '../common/numeric.js';
import type { Hertz } from '../common/units.js';
import { idealTwoPort } from '../matching/ideal-lines.js';
import { copperModel, inUse, type Conditions } from '../realization/conditions.js';
import type { Complex } from '../rf/complex.js';
import { reflectionThrough, within, type Band, type Model } from '../rf/ends.js';
import { mismatch, returnLossDb } from '../rf/reflection.js';
import { inputImpedance, transducerGain } from '../rf/two-port.js';
import type { Network } from './network.js';
import type { Spread } from './spread.js';
import { around, sweepOver } from './sweep.js';

/** A network with its load, at each frequency of a sweep. */
export interface Response {
  readonly network: Network;
  readonly idealDb: readonly number[];
  readonly drawnDb: readonly number[];
  readonly simulatedDb: readonly (number | undefined)[];
  readonly deliveredShare: readonly number[];
  /** Of the drawn copper, as the source sees it. */
  readonly impedance: readonly Complex[];
  readonly spread?: Spread;
}

/** Wide enough to show every network's band edges, and never beyond the load's data. */
export function plotSweep(
  networks: readonly Network[],
  { frequencyHz, ends }: Conditions,
  count?: number,
): Hertz[] {
  const reach = ({ lowHz, highHz }: Band) =>
    Math.max(1 - lowHz / frequencyHz, highHz / frequencyHz - 1);
  const widest = Math.max(
    ...networks.flatMap(({ bandwidth, band }) => [reach(bandwidth), band ? reach(band) : 0]),
  );
  // A few fixed spans keep the axis still while a load is being changed.
  const span =
    [0.01, 0.02, 0.05, 0.1, 0.2, 0.5].find((each) => widest > 0 && each >= 1.6 * widest) ??
    clamp(widest, 0.8, 0.98);
  return sweepOver(around(frequencyHz, span), ends.known, frequencyHz, count);
}

export function responseOf(
  network: Network,
  conditions: Conditions,
  frequencies: readonly Hertz[],
): Response {
  const { substrate, frequencyHz } = conditions;
  const { copper, solution, simulation } = network;
  const { model: drawn, ends } = inUse(copperModel(copper, substrate), conditions);
  const returnLossOf = (model: Model, frequency: Hertz) =>
    returnLossDb(reflectionThrough(inUse(model, conditions).model, ends, frequency));
  const ideal = (frequency: Hertz) => idealTwoPort(solution.elements, frequency, frequencyHz);
  const points = frequencies.map((frequency) => {
    const [twoPort, source, load] = [
      drawn(frequency),
      ends.source(frequency),
      ends.load(frequency),
    ];
    const impedance = inputImpedance(twoPort, load);
    return {
      impedance,
      db: returnLossDb(mismatch(impedance, source)),
      share: transducerGain(twoPort, source, load),
    };
  });
  return {
    network,
    idealDb: frequencies.map((frequency) => returnLossOf(ideal, frequency)),
    drawnDb: points.map(({ db }) => db),
    simulatedDb: frequencies.map((frequency) =>
      simulation && within(simulation.band, frequency)
        ? returnLossOf(simulation.model, frequency)
        : undefined,
    ),
    deliveredShare: points.map(({ share }) => share),
    impedance: points.map(({ impedance }) => impedance),
  };
}
