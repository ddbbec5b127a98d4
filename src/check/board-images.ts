import { at } from '../common/numeric.js';
import { remembered } from '../common/remembered.js';
import type { Attribute } from '../export/gerber.js';
import type { FabRules } from '../layout/fab.js';
import type { LayerId } from '../layout/layer.js';
import { COPPER_IDS, type CopperId } from '../layout/stack-up.js';
import type { Point, Polygon } from '../layout/polygon.js';
import { distanceBetween } from './distance.js';
import { darkArea, type Image } from './image.js';

export type Images = Readonly<Partial<Record<LayerId, Image>>>;

export interface Violation {
  readonly rule:
    | 'files'
    | 'outline'
    | 'width'
    | 'space'
    | 'drill'
    | 'annular-ring'
    | 'edge'
    | 'mask'
    | 'silkscreen'
    | 'register'
    | 'continuity'
    | 'short';
  readonly layer: LayerId;
  /** In the files' own coordinates. A missing file has no place. */
  readonly atMm: Point | null;
  readonly message: string;
}

/** A board as its files describe it, which is all that the rules may know. */
export interface ReadBoard {
  readonly imageOf: (id: LayerId) => Image;
  /** A layer's dark area, merged. */
  readonly areaOf: (id: LayerId) => readonly Polygon[];
  /** From the top down. */
  readonly copperIds: readonly CopperId[];
  /** Nothing unless the outline is one closed path. */
  readonly outline: Polygon | undefined;
  /** The outline's paths, joined wherever they meet. */
  readonly outlinePaths: readonly (readonly Point[])[];
}

export type Rule = (board: ReadBoard, rules: FabRules) => Violation[];

/** The files' resolution is far finer; this allows for circles drawn as polygons. */
export const SLACK_MM = 0.003;

const EMPTY: Image = { attributes: new Map(), regions: [], pads: [], discs: [], strokes: [] };

export const isClosed = (path: readonly Point[]): boolean =>
  path.length > 3 && distanceBetween(at(path, 0), at(path, -1)) < 1e-6;

export function readBoard(images: Images): ReadBoard {
  const imageOf = (id: LayerId) => images[id] ?? EMPTY;
  const outlinePaths = chained(imageOf('outline').strokes.map(({ path }) => path));
  const [only] = outlinePaths;
  return {
    imageOf,
    areaOf: remembered((id: LayerId) => darkArea(imageOf(id))),
    copperIds: COPPER_IDS.filter((id) => images[id]),
    outline: only && outlinePaths.length === 1 && isClosed(only) ? only.slice(0, -1) : undefined,
    outlinePaths,
  };
}

function chained(paths: readonly (readonly Point[])[]): (readonly Point[])[] {
  const meet = (a: readonly Point[], b: readonly Point[]) =>
    !isClosed(a) && !isClosed(b) && distanceBetween(at(a, -1), at(b, 0)) < 1e-6;
  const chains: (readonly Point[])[] = [];
  for (let path of paths) {
    for (let i = chains.length - 1; i >= 0; i--) {
      const chain = at(chains, i);
      const orders = [
        [chain, path],
        [path, chain],
        [chain, path.toReversed()],
        [path.toReversed(), chain],
      ] as const;
      const pair = orders.find(([a, b]) => meet(a, b));
      if (!pair) continue;
      path = [...pair[0], ...pair[1].slice(1)];
      chains.splice(i, 1);
    }
    chains.push(path);
  }
  return chains;
}

const RULES_ATTRIBUTE = 'StripmatchRules';
const RULE_KEYS = [
  'minWidthMm',
  'minSpaceMm',
  'minDrillMm',
  'minRingMm',
  'minEdgeMm',
  'minMaskDamMm',
  'minSilkMm',
] as const;

/** The rules that a board was drawn to travel in its outline file. */
export const rulesAttribute = (rules: FabRules): Attribute => [
  RULES_ATTRIBUTE,
  rules.name,
  ...RULE_KEYS.map((key) => rules[key]),
];

export function recordedRules({ outline }: Images): FabRules | undefined {
  const [name, ...fields] = outline?.attributes.get(RULES_ATTRIBUTE) ?? [];
  const entries = RULE_KEYS.map((key, i) => [key, Number(fields[i])] as const);
  if (name === undefined || !entries.every(([, value]) => value > 0 && value < 100))
    return undefined;
  return { name, ...(Object.fromEntries(entries) as Record<(typeof RULE_KEYS)[number], number>) };
}
