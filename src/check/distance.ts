import { at, clamp } from '../common/numeric.js';
import { boundsOf, boxesMeet, type Box, type Point, type Polygon } from '../layout/polygon.js';

export interface Edge extends Box {
  readonly from: Point;
  readonly to: Point;
}

/** The shortest line between two shapes. */
export interface Gap {
  readonly distance: number;
  readonly first: Point;
  readonly second: Point;
}

const edge = (from: Point, to: Point): Edge => ({ from, to, ...boundsOf([from, to]) });

export const edgesAlong = (path: readonly Point[]): Edge[] =>
  path.slice(1).map((to, i) => edge(at(path, i), to));

export const edgesAround = (polygons: readonly Polygon[]): Edge[] =>
  polygons.flatMap((polygon) => edgesAlong([...polygon, at(polygon, 0)]));

export const distanceBetween = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

export function nearestOn({ from, to }: Edge, [x, y]: Point): Point {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const share = clamp(((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy || 1), 0, 1);
  return [from[0] + share * dx, from[1] + share * dy];
}

/** Positive to the left of the edge, which for our polygons is the inside. */
const sideOf = ({ from, to }: Edge, [x, y]: Point): number =>
  (to[0] - from[0]) * (y - from[1]) - (to[1] - from[1]) * (x - from[0]);

function gapBetween(a: Edge, b: Edge): Gap {
  const [start, end] = [sideOf(a, b.from), sideOf(a, b.to)];
  if (start * end < 0 && sideOf(b, a.from) * sideOf(b, a.to) < 0) {
    const share = start / (start - end);
    const crossing: Point = [
      b.from[0] + share * (b.to[0] - b.from[0]),
      b.from[1] + share * (b.to[1] - b.from[1]),
    ];
    return { distance: 0, first: crossing, second: crossing };
  }
  const gap = (first: Point, second: Point): Gap => ({
    distance: distanceBetween(first, second),
    first,
    second,
  });
  return [
    gap(a.from, nearestOn(b, a.from)),
    gap(a.to, nearestOn(b, a.to)),
    gap(nearestOn(a, b.from), b.from),
    gap(nearestOn(a, b.to), b.to),
  ].reduce((best, each) => (each.distance < best.distance ? each : best));
}

export const middleOf = ({ first, second }: Gap): Point => [
  (first[0] + second[0]) / 2,
  (first[1] + second[1]) / 2,
];

/** Every gap under `limit` from one set of edges to another. */
export const gapsUnder = (limit: number, these: readonly Edge[], those: readonly Edge[]): Gap[] =>
  these
    .flatMap((a) => those.filter((b) => boxesMeet(a, b, limit)).map((b) => gapBetween(a, b)))
    .filter(({ distance }) => distance < limit);

/**
 * Every place where two edges face each other closer than `limit`: across the inside of the
 * polygons, which is a width, or across the outside, which is a space.
 */
export function narrowings(
  polygons: readonly Polygon[],
  limit: number,
  across: 'inside' | 'outside',
): Gap[] {
  const edges = edgesAround(polygons).sort((a, b) => a.left - b.left);
  const sign = across === 'inside' ? 1 : -1;
  const gaps: Gap[] = [];
  edges.forEach((a, i) => {
    for (let j = i + 1; j < edges.length && at(edges, j).left <= a.right + limit; j++) {
      const b = at(edges, j);
      if (!boxesMeet(a, b, limit) || a.to === b.from || b.to === a.from || !opposed(a, b)) continue;
      const gap = gapBetween(a, b);
      const facing = sign * sideOf(a, gap.second) > 1e-12 && sign * sideOf(b, gap.first) > 1e-12;
      if (gap.distance < limit && (facing || (gap.distance === 0 && across === 'inside')))
        gaps.push(gap);
    }
  });
  return gaps;
}

/** More than a right angle apart in direction. */
function opposed(a: Edge, b: Edge): boolean {
  const dot =
    (a.to[0] - a.from[0]) * (b.to[0] - b.from[0]) + (a.to[1] - a.from[1]) * (b.to[1] - b.from[1]);
  return dot < -0.01 * distanceBetween(a.from, a.to) * distanceBetween(b.from, b.to);
}

/** Where an outline touches or crosses itself. */
export function selfContacts(outline: Polygon): Point[] {
  const edges = edgesAround([outline]).filter(({ from, to }) => distanceBetween(from, to) > 0);
  return edges
    .flatMap((a, i) => gapsUnder(1e-7, [a], edges.slice(i + 2, i === 0 ? -1 : undefined)))
    .map(({ first }) => first);
}
