import { findRoot } from '../common/numeric.js';
import type { Hertz } from '../common/units.js';
import { abs } from '../rf/complex.js';
import { overlap, reflectionThrough, type Band, type Ends, type Model } from '../rf/ends.js';
import { reflectionAt } from '../rf/reflection.js';

/** The unbroken band around the design frequency in which the return loss meets a goal. */
export interface Bandwidth extends Band {
  readonly returnLossDb: number;
  /** The band's width over the design frequency. Zero if the goal is missed even there. */
  readonly fraction: number;
  /** Whether the band goes on below `lowHz`, where the load's data or the search ends. */
  readonly lowIsLimit: boolean;
  readonly highIsLimit: boolean;
}

/** Where edges are sought, in multiples of the design frequency. */
const SEARCH = { low: 1e-3, high: 2 };

export function bandwidthOf(
  model: Model,
  ends: Ends,
  designHz: Hertz,
  returnLossDb: number,
): Bandwidth {
  const goal = reflectionAt(returnLossDb);
  const excess = (frequency: Hertz) => abs(reflectionThrough(model, ends, frequency)) - goal;
  const limits = overlap(ends.known, {
    lowHz: SEARCH.low * designHz,
    highHz: SEARCH.high * designHz,
  });
  const met = excess(designHz) <= 0;
  const edge = (limit: Hertz) => (met ? findEdge(excess, designHz, limit, ends) : designHz);
  const [low, high] = [edge(limits.lowHz), edge(limits.highHz)];
  const [lowHz, highHz] = [low ?? limits.lowHz, high ?? limits.highHz];
  return {
    returnLossDb,
    lowHz,
    highHz,
    fraction: (highHz - lowHz) / designHz,
    lowIsLimit: low === undefined,
    highIsLimit: high === undefined,
  };
}

/** Steps, in multiples of the design frequency. They grow, so narrow and wide bands cost alike. */
const STEP = { first: 0.001, longest: 0.02 };

/** Walks towards `limit`, stopping at each of the load's landmarks, to the first crossing. */
function findEdge(
  excess: (frequency: Hertz) => number,
  designHz: Hertz,
  limit: Hertz,
  { landmarksHz }: Ends,
): Hertz | undefined {
  const direction = Math.sign(limit - designHz);
  const distanceTo = (frequency: Hertz) => (frequency - designHz) * direction;
  const stops = [...landmarksHz.filter((f) => distanceTo(f) > 0 && distanceTo(f) < distanceTo(limit)), limit];
  stops.sort((a, b) => distanceTo(a) - distanceTo(b));

  let here = designHz;
  let step = STEP.first * designHz;
  for (const stop of stops) {
    while (here !== stop) {
      const next = Math.abs(stop - here) <= step ? stop : here + direction * step;
      if (excess(next) > 0) return findRoot(excess, here, next, 1e-10 * designHz);
      here = next;
      step = Math.min(2 * step, STEP.longest * designHz);
    }
  }
  return undefined;
}
