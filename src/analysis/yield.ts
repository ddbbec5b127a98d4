import { minBy } from '../common/numeric.js';
import { copperModel, type Conditions } from '../realization/conditions.js';
import type { StripNetwork } from '../realization/strip-network.js';
import { frequenciesIn, worstReturnLossDb } from '../rf/band.js';
import type { Band, Model } from '../rf/ends.js';
import { deviatedSubstrate, etched, sampleBoards, NOMINAL, type Deviation } from './tolerance.js';

export interface YieldSettings {
  readonly limits: Deviation;
  readonly trials: number;
  readonly seed: number;
  readonly goalDb: number;
  /** Where the goal must be met. Without one, at the design frequency. */
  readonly band: Band | undefined;
}

const TOLERANCE_NAMES = {
  er: 'permittivity',
  height: 'laminate height',
  etchMm: 'etch',
  thickness: 'copper thickness',
} as const;

export interface Yield {
  /** Of the boards, those that meet the goal. */
  readonly share: number;
  /** The return loss that 95% of the boards reach. */
  readonly likelyReturnLossDb: number;
  /** The tolerance that, alone and at its limit, spoils the match most. Null if all are zero. */
  readonly mostSensitiveTo: (typeof TOLERANCE_NAMES)[keyof Deviation] | null;
}

export const boardModel = (
  network: StripNetwork,
  { laminate }: Conditions,
  board: Deviation,
): Model => copperModel(etched(network, board.etchMm), deviatedSubstrate(laminate, board));

export function yieldOf(
  network: StripNetwork,
  conditions: Conditions,
  settings: YieldSettings,
): Yield {
  const { limits, trials, seed, goalDb, band } = settings;
  const frequencies = band ? frequenciesIn(band, conditions.ends, 7) : [conditions.frequencyHz];
  const returnLossOf = (board: Deviation) =>
    worstReturnLossDb(boardModel(network, conditions, board), conditions.ends, frequencies);

  const results = Float64Array.from(sampleBoards(limits, trials, seed), returnLossOf).sort();
  const varied = (Object.keys(TOLERANCE_NAMES) as (keyof Deviation)[]).filter(
    (key) => limits[key] > 0,
  );
  const worst = minBy(varied, (key) =>
    Math.min(...[-1, 1].map((sign) => returnLossOf({ ...NOMINAL, [key]: sign * limits[key] }))),
  );
  return {
    share: results.filter((returnLoss) => returnLoss >= goalDb).length / trials,
    likelyReturnLossDb: results[Math.floor(0.05 * trials)] ?? 0,
    mostSensitiveTo: worst ? TOLERANCE_NAMES[worst] : null,
  };
}
