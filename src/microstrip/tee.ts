import type { Metres } from '../common/units.js';
import { effectiveWidth, type Line } from './line.js';
import { waveNumber } from './radiation.js';

/** How a branch meets the main line: ideal lines to shifted planes, a transformer and a shunt. */
export interface Junction {
  /** By how much each arm of the main line is shorter than its length to the branch's centre. */
  readonly mainShift: Metres;
  /** By how much the branch is shorter than its length to the main line's centre. */
  readonly branchShift: Metres;
  /** The transformer's ratio, squared: the main line sees each branch's admittance times this. */
  readonly turns: number;
  /** Siemens, across the main line. */
  readonly susceptance: number;
  /** Radians across the main line's effective width, kept bounded. The second mode starts at pi. */
  readonly radians: number;
  /** How near the branch's end is: 2 at the main line's edge, then one over the distance in widths. */
  readonly nearness: number;
  /** What is left of the junction's second mode at the branch's end. */
  readonly secondMode: number;
}

/** Each pair is a constant, and a slope with the share of the effective width that is metal. */
interface Shape {
  readonly branches: number;
  readonly mainShift: number;
  readonly branchShift: readonly [number, number];
  readonly capacitance: readonly [number, number];
  /** Capacitance lost where the fringes of two strips overlap in the air. */
  readonly overlap: number;
  readonly dispersion: number;
}

const TEE: Shape = {
  branches: 1,
  mainShift: 0.0772,
  branchShift: [0.2674, 0.129],
  capacitance: [-0.008, 0.112],
  overlap: 0.15,
  dispersion: 0.03,
};

/** Two equal branches, driven alike. */
const CROSS: Shape = {
  branches: 2,
  mainShift: 0.1391,
  branchShift: [0.5, 0.105],
  capacitance: [0.413, 0.225],
  overlap: 0.338,
  dispersion: 0.012,
};

export interface Branch {
  readonly line: Line;
  /** From the main line's centre to the open end, or to the centre of the via. */
  readonly length: Metres;
  /** One on each side of the main line. */
  readonly balanced: boolean;
}

/**
 * Hammerstad's (1981) equivalent circuit, its elements fitted to openEMS (docs/junctions.md).
 * For strips of one width, 0.9 <= w/h <= 4, 2.2 <= er <= 10 and up to 1.3 radians across.
 */
export function junctionOf({ line, length, balanced }: Branch, main: Line): Junction {
  const shape = balanced ? CROSS : TEE;
  const guide = effectiveWidth(main);
  const metal = main.width / guide;
  // Levelling off far outside the model's range keeps a wide sweep finite.
  const unbounded = (main.beta * guide) ** 2;
  const size = unbounded / Math.sqrt(1 + (unbounded * unbounded) / 36);
  const protrusion = Math.max(length - main.width / 2, 0) / guide;
  const nearness = 1 / (protrusion + 0.5);

  const branchShift =
    shape.branchShift[0] +
    shape.branchShift[1] * metal -
    0.0185 * size -
    0.173 * waveNumber(main) * main.substrate.height;
  const capacitance =
    shape.capacitance[0] +
    shape.capacitance[1] * metal -
    shape.overlap / main.er +
    size * (shape.dispersion - 0.033 * shape.branches * nearness);
  return {
    mainShift: shape.mainShift * line.width,
    branchShift: branchShift * guide,
    turns: 1 / (1 + size * (0.207 - 0.138 * metal)),
    susceptance: (capacitance * main.beta * effectiveWidth(line)) / main.z0,
    radians: Math.sqrt(size),
    nearness,
    secondMode: Math.exp(-2 * Math.PI * protrusion),
  };
}
