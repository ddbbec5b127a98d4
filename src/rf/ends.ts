import type { Hertz } from '../common/units.js';
import type { Complex } from './complex.js';
import { mismatch } from './reflection.js';
import { inputImpedance, transducerGain, type TwoPort } from './two-port.js';

export interface Band {
  readonly lowHz: Hertz;
  readonly highHz: Hertz;
}

/** What a network sits between, over frequency. */
export interface Ends {
  readonly source: (frequency: Hertz) => Complex;
  readonly load: (frequency: Hertz) => Complex;
  /** Where both are known. */
  readonly known: Band;
  /** Rising frequencies between which neither has a feature that a coarse sweep could miss. */
  readonly landmarksHz: readonly Hertz[];
}

/** A network over frequency. */
export type Model = (frequency: Hertz) => TwoPort;

/** What the source sees. */
export const reflectionThrough = (model: Model, ends: Ends, frequency: Hertz): Complex =>
  mismatch(inputImpedance(model(frequency), ends.load(frequency)), ends.source(frequency));

/** The share of the source's available power that reaches the load. */
export const powerThrough = (model: Model, ends: Ends, frequency: Hertz): number =>
  transducerGain(model(frequency), ends.source(frequency), ends.load(frequency));

export const within = ({ lowHz, highHz }: Band, frequency: Hertz): boolean =>
  frequency >= lowHz && frequency <= highHz;

export const overlap = (a: Band, b: Band): Band => ({
  lowHz: Math.max(a.lowHz, b.lowHz),
  highHz: Math.min(a.highHz, b.highHz),
});
