import { at, sum } from '../common/numeric.js';
import { abs, scale, sub, type Complex } from '../rf/complex.js';

const TOLERANCE = 1e-7;
const DIFFERENCE = 1e-6;
const LONGEST_STEP = 0.4;

/**
 * Drives a complex residual to zero by Newton's method, keeping each unknown at or above its floor.
 * With more than two unknowns it takes the smallest step that serves. Returns the best point found.
 */
export function findZero(
  residualAt: (x: readonly number[]) => Complex,
  start: readonly number[],
  floors: readonly number[],
): number[] {
  const bounded = (x: readonly number[]) => x.map((value, i) => Math.max(value, at(floors, i)));
  let x = bounded(start);
  let residual = residualAt(x);
  for (let round = 0; round < 50 && abs(residual) > TOLERANCE; round++) {
    const slopes = x.map((value, i) =>
      scale(sub(residualAt(x.with(i, value + DIFFERENCE)), residual), 1 / DIFFERENCE),
    );
    const free = smallestStep(slopes, residual);
    const held = (i: number) => at(x, i) <= at(floors, i) && at(free, i) < 0;
    const step = smallestStep(
      slopes.map((slope, i) => scale(slope, held(i) ? 0 : 1)),
      residual,
    );

    let share = Math.min(1, LONGEST_STEP / Math.hypot(...step));
    for (let halvings = 0; ; halvings++, share /= 2) {
      if (halvings === 10) return x;
      const next = bounded(x.map((value, i) => value + share * at(step, i)));
      const nextResidual = residualAt(next);
      if (abs(nextResidual) < abs(residual) * (1 - 1e-4)) {
        [x, residual] = [next, nextResidual];
        break;
      }
    }
  }
  return x;
}

/** Least-norm solution of `slopes . step = -residual`, damped just enough to survive a lost rank. */
function smallestStep(slopes: readonly Complex[], residual: Complex): number[] {
  const rr = sum(slopes.map(({ re }) => re * re));
  const ii = sum(slopes.map(({ im }) => im * im));
  const ri = sum(slopes.map(({ re, im }) => re * im));
  const damping = 1e-10 * (rr + ii) + 1e-30;
  const determinant = (rr + damping) * (ii + damping) - ri * ri;
  const u = ((ii + damping) * residual.re - ri * residual.im) / determinant;
  const v = ((rr + damping) * residual.im - ri * residual.re) / determinant;
  return slopes.map(({ re, im }) => -(re * u + im * v));
}
