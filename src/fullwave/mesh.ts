import { at, minBy, sum } from '../common/numeric.js';
import { SPEED_OF_LIGHT, snap, toMm } from '../common/units.js';
import type { Point, Polygon } from '../layout/polygon.js';
import { wavelength } from '../microstrip/line.js';
import { RESOLUTION, type MeshDensity } from './density.js';
import { between, outward, type Grading } from './grading.js';
import { edgeOf, edgesOf, narrowest, withFeeds, type Axis } from './outline.js';
import { simulatedFeed, type PlatedHole, type Structure } from './structure.js';

/**
 * On a grid, a sheet acts as if it reached this share of a cell past its last line. The figure is
 * that at which these grids' static impedance agrees with Hammerstad and Jensen's.
 */
const OVERHANG = 0.43;

/** A rectilinear grid in millimetres, with the metal moved onto its lines. */
export interface Mesh {
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly z: readonly number[];
  /** The structure's copper and its two feed lines. */
  readonly sheets: readonly Polygon[];
  /** Opposite corners of the square post that stands for each plated hole. */
  readonly posts: readonly (readonly [Point, Point])[];
  readonly feeds: readonly [Feed, Feed];
  /** The lines on which the feeds' metal ends, below and above y = 0. */
  readonly feedEdges: readonly [number, number];
}

/** Lines of `x` along one feed, where the cells are all of one length. */
export interface Feed {
  /** Of the voltage probes: evenly spaced, the nearest to the network first. */
  readonly stations: readonly [number, number, number];
  readonly source: number;
  readonly cell: number;
}

export function meshOf(structure: Structure, density: MeshDensity): Mesh {
  const { holes, lengthMm, feedWidthMm, frequency } = structure;
  const resolution = RESOLUTION[density];
  const height = structure.laminate.heightMm;
  const guided = toMm(wavelength(simulatedFeed(structure)));
  const endless = 100 * guided + lengthMm;
  const outlines = withFeeds(structure, endless);
  const edges = [
    edgesOf(outlines, 0).filter(({ position }) => Math.abs(position) < endless / 2),
    edgesOf(outlines, 1),
  ] as const;

  const coarsest = guided / resolution.wavelength;
  const smallest = Math.min(...edges.map(narrowest), ...holes.map((hole) => 2 * hole.diameter));
  const finest = Math.min(coarsest, height / resolution.height, smallest / resolution.strip);
  const grading: Grading = { finest, coarsest, growth: resolution.growth };
  const overhang = OVERHANG * finest;

  const posts = holes.map((hole) => postOf(hole, finest));
  const linesOnCopper = (axis: Axis): number[] => {
    const wanted = [
      ...edges[axis].map(({ position, facing }) => position - facing * overhang),
      ...posts.flat().map((corner) => corner[axis]),
    ];
    return between(grading, mergeClose(wanted.length > 0 ? wanted : [0, lengthMm], finest / 8));
  };
  const [xCopper, yCopper] = [linesOnCopper(0), linesOnCopper(1)];

  const clearance = Math.max(toMm(SPEED_OF_LIGHT / frequency) / 4, 15 * height);
  const air = outward({ ...grading, coarsest: 3 * coarsest }, clearance);
  const feed = feedLines(grading, height, feedWidthMm, guided);
  const x = extend(xCopper, feed.distances);
  const y = extend(yCopper, air);
  const z = [...substrateLines(grading, height), ...air.map((d) => snap(height + d))];

  const onGrid = (axis: Axis, position: number): number =>
    minBy(axis === 0 ? x : y, (line) => Math.abs(line - position)) ?? position;
  const moved = (outline: Polygon, i: number, axis: Axis): number => {
    const corner = at(outline, i);
    const edge =
      edgeOf(at(outline, i - 1), corner, axis) ??
      edgeOf(corner, at(outline, (i + 1) % outline.length), axis);
    return edge ? onGrid(axis, edge.position - edge.facing * overhang) : corner[axis];
  };
  const cornerOnGrid = (p: Point): Point => [onGrid(0, p[0]), onGrid(1, p[1])];
  const feedFrom = (start: number, direction: number): Feed => {
    const line = (i: number): number => snap(start + direction * at(feed.distances, i));
    const station = (n: number): number => line(feed.near + n * feed.spacing);
    return {
      stations: [station(0), station(1), station(2)],
      source: line(feed.source),
      cell: coarsest,
    };
  };
  return {
    x,
    y,
    z,
    sheets: outlines.map((o) => o.map((_, i): Point => [moved(o, i, 0), moved(o, i, 1)])),
    posts: posts.map(([p, q]) => [cornerOnGrid(p), cornerOnGrid(q)]),
    feeds: [feedFrom(at(xCopper, 0), -1), feedFrom(at(xCopper, -1), 1)],
    feedEdges: [onGrid(1, overhang - feedWidthMm / 2), onGrid(1, feedWidthMm / 2 - overhang)],
  };
}

/** A square post of side s has the inductance of a round one of radius 0.59 s, and 1/8 cell more. */
function postOf({ centre: [x, y], diameter }: PlatedHole, cell: number): [Point, Point] {
  const half = (diameter / 2 - cell / 8) / 0.59 / 2;
  return [
    [x - half, y - half],
    [x + half, y + half],
  ];
}

/** Sorted, and with lines less than `gap` apart made one: a sliver of a cell slows the whole run. */
function mergeClose(lines: readonly number[], gap: number): number[] {
  const groups: number[][] = [];
  for (const line of lines.toSorted((a, b) => a - b)) {
    const group = groups.at(-1);
    if (group && line - at(group, -1) < gap) group.push(line);
    else groups.push([line]);
  }
  return groups.map((group) => sum(group) / group.length);
}

/**
 * Lines along a feed: growing cells, then equal ones past the probes and the source. The probes
 * stand where the near fields of the network and of the source have fallen under 0.1%.
 */
function feedLines(grading: Grading, height: number, width: number, guided: number) {
  const { coarsest, growth } = grading;
  const graded = coarsest / Math.log(growth);
  const distances = outward(grading, Math.max(6 * height + 2 * width, graded));
  const near = distances.length - 1;
  const spacing = Math.round((0.15 * guided) / coarsest);
  const source = near + 2 * spacing + Math.ceil((14 * height + 2 * width) / coarsest) + 2;
  while (distances.length <= source + 3) distances.push(at(distances, -1) + coarsest);
  return { distances, near, spacing, source };
}

/** From the ground plane up to the copper, where the cells are finest. */
function substrateLines(grading: Grading, height: number): number[] {
  const depths = outward(grading, height);
  const first = at(depths, 0);
  const stretch = (height - first) / (at(depths, -1) - first);
  return [0, ...depths.map((depth) => first + (depth - first) * stretch)]
    .map((depth) => snap(height - depth))
    .reverse();
}

const extend = (lines: readonly number[], distances: readonly number[]): number[] =>
  [
    ...distances.map((distance) => at(lines, 0) - distance).reverse(),
    ...lines,
    ...distances.map((distance) => at(lines, -1) + distance),
  ].map(snap);
