import type { Feature } from './feature.js';
import { COPPER_IDS, type CopperId } from './stack-up.js';

export type LayerId =
  CopperId | 'top-mask' | 'bottom-mask' | 'top-silk' | 'top-paste' | 'outline' | 'drill';

/** What is drawn on one layer. On a solder mask, that is its openings. */
export interface Layer {
  readonly id: LayerId;
  readonly features: readonly Feature[];
}

export const isCopper = (id: LayerId): id is CopperId => COPPER_IDS.some((each) => each === id);

export const GROUND = 'GND';
