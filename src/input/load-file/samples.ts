import { InputError } from '../../common/errors.js';
import { formatFrequency, round } from '../../common/format.js';
import type { Hertz } from '../../common/units.js';
import { add, complex, conj, div, mul, scale, sub, ONE, type Complex } from '../../rf/complex.js';
import { REFERENCE, type Point } from '../../rf/termination.js';

export const MAX_POINTS = 2_000_000;

/** One frequency of a file: its reflection on `REFERENCE`, and the line that it came from. */
export interface Sample {
  readonly line: number;
  readonly frequency: Hertz;
  readonly reflection: Complex;
}

export interface Samples {
  readonly samples: Sample[];
  /** What the reader had to assume. */
  readonly notes: string[];
}

export interface ReadOptions {
  readonly port?: number | undefined;
  readonly columns?: string | undefined;
  /** The flags that set those two, for messages. */
  readonly flags: { readonly port: string; readonly columns: string };
}

export const errorAt = (name: string, line: number, message: string): InputError =>
  new InputError(`${name}, line ${line}: ${message}`);

export function checkPointCount(name: string, count: number): void {
  if (count <= MAX_POINTS) return;
  throw new InputError(`${name} has over ${MAX_POINTS} points, which is the limit. Export fewer.`);
}

/** To the millihertz, so that 2.45 GHz and 2450 MHz are one frequency. */
export const inHertz = (value: number, power: number): Hertz =>
  Math.round(value * 10 ** (power + 3)) / 1000;

/** The reflection on `REFERENCE` of the impedance `top / bottom`, which may be an open circuit. */
export const reflectionOfRatio = (top: Complex, bottom: Complex = ONE): Complex =>
  div(sub(top, scale(bottom, REFERENCE)), add(top, scale(bottom, REFERENCE)));

/** From a reflection on another reference. The two kinds of wave differ only if that is complex. */
export function fromReference(
  reflection: Complex,
  reference: Complex,
  powerWaves = false,
): Complex {
  if (reference.re === REFERENCE && reference.im === 0) return reflection;
  const top = add(powerWaves ? conj(reference) : reference, mul(reflection, reference));
  return reflectionOfRatio(top, sub(ONE, reflection));
}

/** Two sweep segments may share a frequency, and then differ by the analyser's noise. */
const REPEAT_TOLERANCE = 0.005;

/** Far finer than any analyser, yet coarse enough to hide how platforms differ in their sines. */
const DECIMALS = 10;

/** By rising frequency, with each frequency once. */
export function pointsOf(samples: Sample[], name: string): Point[] {
  if (samples.length === 0) throw new InputError(`${name} has no data. Export it again.`);
  for (const { line, frequency, reflection } of samples) {
    if (!(frequency >= 0 && frequency < 1e15)) {
      throw errorAt(name, line, 'this is not a radio frequency. Check the column and its unit.');
    }
    if (!(Math.abs(reflection.re) + Math.abs(reflection.im) < 1e9)) {
      throw errorAt(
        name,
        line,
        'these values give no finite reflection. Correct or remove the line.',
      );
    }
  }
  samples.sort((a, b) => a.frequency - b.frequency || a.reflection.re - b.reflection.re);

  const points: Point[] = [];
  let kept: Sample | undefined;
  for (const sample of samples) {
    const { re, im } = sample.reflection;
    if (kept?.frequency !== sample.frequency) {
      points.push([sample.frequency, round(re, DECIMALS), round(im, DECIMALS)]);
      kept = sample;
    } else if (Math.hypot(re - kept.reflection.re, im - kept.reflection.im) > REPEAT_TOLERANCE) {
      const [first, second] = [Math.min(kept.line, sample.line), Math.max(kept.line, sample.line)];
      const message = `${formatFrequency(sample.frequency)} has another value on line ${first}. Keep one sweep in the file.`;
      throw errorAt(name, second, message);
    }
  }
  return points;
}

export type PairFormat = 'ri' | 'ma' | 'db';

/** Two numbers as one complex one. Angles are in degrees. */
export function complexOf(format: PairFormat, first: number, second: number): Complex {
  if (format === 'ri') return complex(first, second);
  const magnitude = format === 'db' ? 10 ** (first / 20) : first;
  const angle = (second * Math.PI) / 180;
  return complex(magnitude * Math.cos(angle), magnitude * Math.sin(angle));
}
