import { at, sum } from './numeric.js';

interface Vertex {
  readonly x: readonly number[];
  readonly cost: number;
}

/**
 * A local minimum near `start`, never worse than it, by the simplex method of Nelder and Mead
 * (1965). It needs no slopes, so it suits a worst case with corners and costs of Infinity.
 */
export function minimise(
  costAt: (x: readonly number[]) => number,
  start: readonly number[],
  size: number,
): readonly number[] {
  const vertex = (x: readonly number[]): Vertex => ({ x, cost: costAt(x) });
  const byCost = (a: Vertex, b: Vertex) => (a.cost === b.cost ? 0 : a.cost - b.cost);
  const between = (a: readonly number[], b: readonly number[], t: number) =>
    vertex(a.map((value, i) => value + t * (at(b, i) - value)));

  let simplex = [start, ...start.map((value, i) => start.with(i, value + size))].map(vertex);
  for (let round = 0; round < 80 * start.length; round++) {
    simplex.sort(byCost);
    const [best, worst] = [at(simplex, 0), at(simplex, -1)];
    if (worst.cost - best.cost < 1e-4) break;
    const others = simplex.slice(0, -1);
    const centre = start.map((_, i) => sum(others.map(({ x }) => at(x, i))) / others.length);

    const reflected = between(centre, worst.x, -1);
    if (reflected.cost < at(others, -1).cost) {
      const expanded = reflected.cost < best.cost ? between(centre, worst.x, -2) : reflected;
      simplex = [...others, expanded.cost < reflected.cost ? expanded : reflected];
      continue;
    }
    const contracted = between(centre, worst.x, reflected.cost < worst.cost ? -0.5 : 0.5);
    simplex =
      contracted.cost < Math.min(worst.cost, reflected.cost)
        ? [...others, contracted]
        : simplex.map(({ x }) => between(best.x, x, 0.5));
  }
  return at(simplex.sort(byCost), 0).x;
}
