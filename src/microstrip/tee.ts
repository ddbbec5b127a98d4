import { ETA_0, type Metres } from '../common/units.js';
import { effectiveWidth, higherModeCutoff, type Line } from './line.js';

/** How a branch meets the main line: ideal lines to shifted planes, a transformer and a shunt. */
export interface Junction {
  /** By how much each arm of the main line is shorter than its length to the branch's centre. */
  readonly mainShift: Metres;
  /** By how much the branch is shorter than its length to the main line's centre. */
  readonly branchShift: Metres;
  /** The main line sees the branch's admittance times this. */
  readonly coupling: number;
  /** Siemens, across the main line. */
  readonly susceptance: number;
}

export const tee = (main: Line, branch: Line): Junction => guideTee(main, branch, 1);

/** No current crosses the centre line of a cross, so each half is a tee on half the main line. */
export function cross(main: Line, branch: Line): Junction {
  const half = guideTee(main, branch, 0.5);
  return {
    mainShift: half.mainShift,
    branchShift: half.branchShift + effectiveWidth(main) / 4,
    coupling: 2 * half.coupling,
    susceptance: 2 * half.susceptance,
  };
}

/** Hammerstad (1981); for impedance ratios of 0.5 to 2, below the second mode. */
function guideTee(main: Line, branch: Line, share: number): Junction {
  const r = main.z0 / share / branch.z0;
  const unbounded = ((share * main.frequency) / higherModeCutoff(main)) ** 2;
  const q = unbounded / Math.sqrt(1 + 4 * unbounded * unbounded);
  const mainWidth = share * effectiveWidth(main);
  const shift = 0.055 * r * (1 - 2 * r * q);
  const reach = r * (0.05 + 0.7 * Math.exp(-1.6 * r) + 0.25 * r * q - 0.17 * Math.log(r));
  const turns = 1 / (1 + Math.PI * q * ((r * r) / 12 + reach * reach));
  const shape =
    1 + 0.9 * Math.log(r) + 4.5 * r * q - 4.4 * Math.exp(-1.3 * r) - 20 * (branch.z0 / ETA_0) ** 2;
  const size = (5.5 * mainWidth * main.beta * (main.er + 2)) / (2 * Math.PI * main.er * branch.z0);
  return {
    mainShift: shift * effectiveWidth(branch),
    branchShift: mainWidth * (0.5 - reach),
    coupling: turns,
    susceptance: size * shift * shape,
  };
}
