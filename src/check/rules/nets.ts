import { at } from '../../common/numeric.js';
import { GROUND } from '../../layout/layer.js';
import type { CopperId } from '../../layout/stack-up.js';
import {
  area,
  boundsOf,
  boxesMeet,
  centreOf,
  covers,
  difference,
  type Box,
  type Point,
  type Polygon,
} from '../../layout/polygon.js';
import { SLACK_MM, type ReadBoard, type Rule, type Violation } from '../board-images.js';
import { distanceBetween } from '../distance.js';
import { isConnector, type ImageDisc, type ImagePad } from '../image.js';
import { padName } from './coverings.js';

/** One connected piece of copper on one layer, with what lands on it. */
interface Island {
  readonly layer: CopperId;
  /** Its outline, then its holes. */
  readonly polygons: readonly Polygon[];
  readonly pads: readonly ImagePad[];
  readonly vias: readonly ImageDisc[];
  readonly holes: readonly ImageDisc[];
}

const isIn = ({ left, bottom, right, top }: Box, [x, y]: Point): boolean =>
  x >= left && x <= right && y >= bottom && y <= top;

function islandsOf({ areaOf, imageOf }: ReadBoard, layer: CopperId): Island[] {
  const voids = areaOf(layer).filter((polygon) => area(polygon) < 0);
  return areaOf(layer)
    .filter((polygon) => area(polygon) > 0)
    .map((outline) => {
      const polygons = [outline, ...voids.filter((each) => covers([outline], at(each, 0)))];
      const bounds = boundsOf(outline);
      const holds = (point: Point) => isIn(bounds, point) && covers(polygons, point);
      return {
        layer,
        polygons,
        pads: imageOf(layer).pads.filter(({ box }) => holds(centreOf(box))),
        vias: imageOf(layer).discs.filter(({ centre }) => holds(centre)),
        holes: imageOf('drill').discs.filter(({ centre }) => holds(centre)),
      };
    });
}

const isSignal = ({ net }: { net?: string | undefined }): boolean =>
  net !== undefined && net !== GROUND;

/** Pads say which net they are on; the copper and the holes must agree with them. */
export const nets: Rule = (board) => {
  const islands = board.copperIds.flatMap((id) => islandsOf(board, id));
  if (!islands.some(({ pads }) => pads.some(isSignal))) {
    return [
      {
        rule: 'continuity',
        layer: 'top-copper',
        atMm: null,
        message: 'no pad is marked as a port',
      },
    ];
  }
  return [
    ...breaks(islands),
    ...looseGround(islands),
    ...missingPlane(islands, board),
    ...islands.flatMap(shorts),
  ];
};

const broken = (layer: CopperId, atMm: Point, message: string): Violation => ({
  rule: 'continuity',
  layer,
  atMm,
  message,
});

function breaks(islands: readonly Island[]): Violation[] {
  const firstOf = new Map<string | undefined, { island: Island; name: string }>();
  return islands.flatMap((island) => {
    const { layer, polygons, pads, vias, holes } = island;
    const terminals = [
      ...pads.map((pad) => ({ net: pad.net, name: padName(pad), place: centreOf(pad.box) })),
      ...vias.map(({ net, centre }) => ({ net, name: "a stub's via", place: centre })),
    ];
    if (terminals.length + holes.length === 0)
      return [broken(layer, at(at(polygons, 0), 0), 'this copper is joined to nothing')];
    return terminals.filter(isSignal).flatMap(({ net, name, place }) => {
      const first = firstOf.get(net) ?? { island, name };
      firstOf.set(net, first);
      return first.island === island
        ? []
        : [broken(layer, place, `no copper joins ${name} to ${first.name}`)];
    });
  });
}

/** Every ground pad must reach, through holes, the largest piece of the plane under the strips. */
function looseGround(islands: readonly Island[]): Violation[] {
  const planeLayer = islands.find(({ layer }) => layer !== 'top-copper')?.layer;
  const planes = islands
    .filter(({ layer }) => layer === planeLayer)
    .sort((a, b) => area(at(b.polygons, 0)) - area(at(a.polygons, 0)));
  const reached = new Set(planes.slice(0, 1));
  for (const island of reached) {
    const holes = new Set(island.holes);
    for (const other of islands)
      if (other.holes.some((hole) => holes.has(hole))) reached.add(other);
  }
  return islands
    .filter((island) => !reached.has(island))
    .flatMap(({ layer, pads }) =>
      pads
        .filter(({ net }) => net === GROUND)
        .map((pad) =>
          broken(layer, centreOf(pad.box), `${padName(pad)} does not reach the ground plane`),
        ),
    );
}

/** A launch's relief in an inner plane ends within this distance of its pad. */
const RELIEF_REACH_MM = 6;

/** A strip's return current flows in the plane under it. */
function missingPlane(islands: readonly Island[], { copperIds, areaOf }: ReadBoard): Violation[] {
  const signals = islands.filter(
    ({ layer, pads }) => layer === 'top-copper' && pads.some(isSignal),
  );
  const ports = signals.flatMap(({ pads }) => pads.filter(isConnector));
  const isRelief = (gap: Box) =>
    ports.some(
      ({ box }) =>
        boxesMeet(box, gap) &&
        gap.left > box.left - RELIEF_REACH_MM &&
        gap.right < box.right + RELIEF_REACH_MM,
    );
  return copperIds.slice(1).flatMap((layer) =>
    difference(
      signals.flatMap(({ polygons }) => polygons),
      areaOf(layer),
    )
      .map(boundsOf)
      .filter((gap) => layer === 'bottom-copper' || !isRelief(gap))
      .map((gap) => broken(layer, centreOf(gap), 'there is no ground plane under the strip')),
  );
}

function shorts({ layer, pads, vias, holes }: Island): Violation[] {
  const signal = pads.find(isSignal);
  if (!signal) return [];
  const short = (atMm: Point, other: string): Violation => ({
    rule: 'short',
    layer,
    atMm,
    message: `${padName(signal)} is shorted to ${other}`,
  });
  const meant = vias.filter(({ net }) => net === signal.net);
  return [
    ...pads
      .filter(({ net }) => net !== signal.net)
      .map((pad) =>
        short(centreOf(pad.box), pad.net === GROUND ? `ground at ${padName(pad)}` : padName(pad)),
      ),
    ...holes
      .filter(
        (hole) => !meant.some(({ centre }) => distanceBetween(centre, hole.centre) <= SLACK_MM),
      )
      .slice(0, 1)
      .map(({ centre }) => short(centre, 'ground through this hole')),
  ];
}
