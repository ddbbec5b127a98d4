import type { Feature } from './feature.js';

export type CopperId = 'top-copper' | 'inner-1' | 'inner-2' | 'bottom-copper';

export type LayerId =
  CopperId | 'top-mask' | 'bottom-mask' | 'top-silk' | 'top-paste' | 'outline' | 'drill';

/** What is drawn on one layer. On a solder mask, that is its openings. */
export interface Layer {
  readonly id: LayerId;
  readonly features: readonly Feature[];
}

/** From the top of the board down. */
export const COPPER_IDS: readonly CopperId[] = [
  'top-copper',
  'inner-1',
  'inner-2',
  'bottom-copper',
];

export const isCopper = (id: LayerId): id is CopperId => COPPER_IDS.some((each) => each === id);

export const GROUND = 'GND';
