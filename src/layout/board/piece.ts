import type { Feature } from '../feature.js';
import type { LayerId } from '../layer.js';
import type { Point, Polygon } from '../polygon.js';

export type Mark = readonly [layer: LayerId, feature: Feature];

/** Something to solder on. */
export interface Part {
  readonly reference: string;
  readonly value: string;
  readonly package: string;
  /** What to ask a supplier for. */
  readonly description: string;
  readonly centre: Point;
  readonly degrees: number;
}

/** Some of a board. The board merges `bare` into mask openings and cuts `reliefs` from inner planes. */
export interface Piece {
  readonly marks: readonly Mark[];
  /** Signal copper, which the board merges into one outline for each net. */
  readonly strips: readonly { readonly outline: Polygon; readonly net: string }[];
  readonly bare: readonly Polygon[];
  readonly reliefs: readonly Polygon[];
  readonly parts: readonly Part[];
}

export const joined = (...pieces: readonly Partial<Piece>[]): Piece => ({
  marks: pieces.flatMap(({ marks = [] }) => marks),
  strips: pieces.flatMap(({ strips = [] }) => strips),
  bare: pieces.flatMap(({ bare = [] }) => bare),
  reliefs: pieces.flatMap(({ reliefs = [] }) => reliefs),
  parts: pieces.flatMap(({ parts = [] }) => parts),
});
