import { at } from '../common/numeric.js';
import { remembered } from '../common/remembered.js';
import { fromMm, type Hertz } from '../common/units.js';
import { lineSweeper } from '../microstrip/swept-line.js';
import { networkTwoPort } from '../realization/circuit.js';
import type { Conditions } from '../realization/conditions.js';
import type { StripNetwork } from '../realization/strip-network.js';
import { abs, complex } from '../rf/complex.js';
import { mismatch, returnLossDb } from '../rf/reflection.js';
import { inputImpedance } from '../rf/two-port.js';
import { deviatedSubstrate, etched, type Deviation } from './tolerance.js';

/** The magnitude of each board's reflection, in a row for each frequency. */
export function boardReflections(
  network: StripNetwork,
  { laminate, ends }: Conditions,
  boards: readonly Deviation[],
  frequencies: readonly Hertz[],
): Float64Array[] {
  const sweepLine = lineSweeper(frequencies);
  const points = frequencies.map((frequency) => ({
    load: ends.load(frequency),
    source: ends.source(frequency),
    row: new Float64Array(boards.length),
  }));
  boards.forEach((board, column) => {
    const copper = etched(network, board.etchMm);
    const substrate = deviatedSubstrate(laminate, board);
    const linesOf = remembered((widthMm: number) => sweepLine(substrate, fromMm(widthMm)));
    const feed = linesOf(copper.feedWidthMm);
    points.forEach(({ load, source, row }, i) => {
      const twoPort = networkTwoPort(copper, (widthMm) =>
        at(widthMm === copper.feedWidthMm ? feed : linesOf(widthMm), i),
      );
      row[column] = abs(mismatch(inputImpedance(twoPort, load), source));
    });
  });
  return points.map(({ row }) => row);
}

/** The return loss that this share of the boards reach. It sorts `reflections`. */
export const reachedBy = (share: number, reflections: Float64Array): number =>
  returnLossDb(complex(at(reflections.sort(), Math.ceil(share * reflections.length) - 1)));

/** At each frequency, 90% of boards lie between these return losses. */
export interface Spread {
  readonly worseDb: readonly number[];
  readonly betterDb: readonly number[];
}

export function spreadOf(
  network: StripNetwork,
  conditions: Conditions,
  boards: readonly Deviation[],
  frequencies: readonly Hertz[],
): Spread {
  const rows = boardReflections(network, conditions, boards, frequencies);
  return {
    worseDb: rows.map((row) => reachedBy(0.95, row)),
    betterDb: rows.map((row) => reachedBy(0.05, row)),
  };
}
