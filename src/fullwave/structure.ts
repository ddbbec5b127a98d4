import { fromMm, type Hertz } from '../common/units.js';
import type { Point, Polygon } from '../layout/polygon.js';
import { analyseLine, type Line } from '../microstrip/line.js';
import { dielectricAt, type Substrate } from '../microstrip/substrate.js';

/**
 * What the solver is given: copper over a ground plane without edges. A feed line runs along y = 0
 * away from each reference plane, port 1's at x = 0 and port 2's at x = lengthMm.
 */
export interface Structure {
  readonly copper: readonly Polygon[];
  readonly holes: readonly PlatedHole[];
  readonly lengthMm: number;
  readonly feedWidthMm: number;
  readonly substrate: Substrate;
  /** The middle of the band that is simulated. */
  readonly frequency: Hertz;
}

export interface PlatedHole {
  readonly centre: Point;
  readonly diameter: number;
}

/**
 * The laminate as the solver has it at `frequency`: a perfect sheet of metal on a dielectric whose
 * permittivity and conductivity are constant, and right in the middle of the band.
 */
export function simulatedSubstrate(structure: Structure, frequency: Hertz): Substrate {
  const { er, tand } = dielectricAt(structure.substrate, structure.frequency);
  return {
    er,
    tand: (tand * structure.frequency) / frequency,
    erFrequency: undefined,
    height: structure.substrate.height,
    thickness: 0,
    roughness: 0,
  };
}

/** What the line model expects of the simulated feed line. */
export const simulatedFeed = (structure: Structure, frequency = structure.frequency): Line =>
  analyseLine(simulatedSubstrate(structure, frequency), fromMm(structure.feedWidthMm), frequency);
