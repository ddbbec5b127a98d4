import type { Metres } from '../common/units.js';
import { electricalWidth, waveNumber } from './guide.js';
import { effectiveWidth, type Line } from './line.js';

/** How a branch meets the main line: ideal lines to shifted planes, a transformer and a shunt. */
export interface Junction {
  /** By how much each arm of the main line is shorter than its length to the branch's centre. */
  readonly mainShift: Metres;
  /** By how much the branch is shorter than its length to the main line's centre. */
  readonly branchShift: Metres;
  /** The main line sees the admittance of one branch times this. */
  readonly coupling: number;
  /** Siemens, across the main line. */
  readonly susceptance: number;
}

/** Each pair is a constant, and a slope with the share of the line's effective width that is metal. */
interface Shape {
  readonly branches: number;
  readonly mainShift: number;
  readonly branchShift: readonly [number, number];
  readonly capacitance: readonly [number, number];
  /** Capacitance lost where the fringes of two strips overlap in the air. */
  readonly overlap: number;
  readonly dispersion: number;
}

export const TEE: Shape = {
  branches: 1,
  mainShift: 0.0746,
  branchShift: [0.274, 0.12],
  capacitance: [-0.022, 0.14],
  overlap: 0.174,
  dispersion: 0.027,
};

/** Two equal branches, driven alike. */
export const CROSS: Shape = {
  branches: 2,
  mainShift: 0.1384,
  branchShift: [0.527, 0.054],
  capacitance: [0.458, 0.13],
  overlap: 0.322,
  dispersion: 0.01,
};

/**
 * Hammerstad's (1981) equivalent circuit, its elements fitted to openEMS (docs/junctions.md).
 * For strips of one width, 0.9 <= w/h <= 4, 2.2 <= er <= 10 and an `electricalWidth` up to 1.3.
 * `length` is the branch's, from the main line's centre.
 */
export function junctionOf(shape: Shape, main: Line, branch: Line, length: Metres): Junction {
  const guide = effectiveWidth(main);
  const metal = main.width / guide;
  const size = electricalWidth(main) ** 2;
  const protrusion = Math.max(length - main.width / 2, 0) / guide;
  // The junction's second mode dies away along the branch, and a short one cuts it off.
  const formed = 1 - Math.exp(-2 * Math.PI * protrusion);
  const radiative = 0.208 * waveNumber(main) * main.substrate.height;

  const branchShift =
    shape.branchShift[0] + shape.branchShift[1] * metal - 0.0169 * size - radiative;
  const capacitance =
    shape.capacitance[0] +
    shape.capacitance[1] * metal -
    shape.overlap / main.er +
    size * (shape.dispersion - (0.0337 * shape.branches) / (protrusion + 0.5));
  return {
    mainShift: shape.mainShift * branch.width * formed,
    branchShift: branchShift * guide,
    coupling: shape.branches / (1 + size * (0.188 - 0.106 * metal)),
    susceptance: (capacitance * main.beta * effectiveWidth(branch)) / main.z0,
  };
}
