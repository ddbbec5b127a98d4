import { at } from '../common/numeric.js';
import { snap } from '../common/units.js';
import { reachMm } from '../realization/buildable.js';
import type { Strip, StripNetwork, Via } from '../realization/strip-network.js';
import { disc, region, type Disc, type Region } from './feature.js';
import { box, boxAround, rectangle, union, type Box, type Point } from './polygon.js';

/** A strip in the network's coordinates: the source plane is x = 0, the main line y = 0. */
export interface PlacedStrip<S extends Strip = Strip> {
  readonly strip: S;
  /** Where a line starts, or a stub's centre line. */
  readonly x: number;
}

export interface PlacedVia extends Via {
  readonly centre: Point;
}

/** From the source plane to the load plane. */
export function placeStrips<S extends Strip>(strips: readonly S[]): PlacedStrip<S>[] {
  let next = 0;
  return strips.toReversed().map((strip) => {
    const x = next;
    if (strip.kind === 'line') next = snap(x + strip.lengthMm);
    return { strip, x };
  });
}

export const viasOf = ({ strips }: StripNetwork): PlacedVia[] =>
  placeStrips(strips).flatMap(({ strip, x }) => {
    if (strip.kind !== 'stub' || !strip.via) return [];
    const { via, lengthMm } = strip;
    return (strip.balanced ? [1, -1] : [1]).map((side) => ({
      ...via,
      centre: [x, side * lengthMm],
    }));
  });

/** Rectangles that together are the network's copper. */
export function boxesOf(network: StripNetwork): Box[] {
  const strips = placeStrips(network.strips)
    .filter(({ strip }) => strip.lengthMm > 0)
    .map(({ strip, x }) => {
      const half = strip.widthMm / 2;
      return strip.kind === 'line'
        ? box(x, -half, x + strip.lengthMm, half)
        : box(x - half, strip.balanced ? -reachMm(strip) : 0, x + half, reachMm(strip));
    });
  return [...strips, ...viasOf(network).map(({ centre, padMm }) => boxAround(centre, padMm))];
}

/** A network between its reference planes. */
export interface NetworkLayout {
  /** One closed outline. */
  readonly copper: Region;
  readonly holes: readonly Disc[];
}

export function layOutNetwork(network: StripNetwork): NetworkLayout {
  const outlines = union(boxesOf(network).map(rectangle));
  if (outlines.length !== 1) throw new Error(`A network's copper has ${outlines.length} outlines`);
  return {
    copper: region(at(outlines, 0)),
    holes: viasOf(network).map(({ centre, drillMm }) => disc(centre, drillMm)),
  };
}
