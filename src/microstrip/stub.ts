import type { Metres } from '../common/units.js';
import { abs2, add, complex, div, mul, ONE, ZERO, type Complex } from '../rf/complex.js';
import { transmissionLine } from '../rf/two-port.js';
import type { Line } from './line.js';
import { openEndExtension } from './open-end.js';
import { slotConductance, waveNumber, type Antenna } from './radiation.js';
import { junctionOf, type Branch } from './tee.js';
import { junctionReactance, viaImpedance, type Short } from './via.js';

export interface Stub extends Branch {
  /** Without one, the stub is open. */
  readonly short: Short | undefined;
}

/** A stub with its tee or cross and its end, as the main line sees it. */
export interface StubNode extends Antenna {
  readonly admittance: Complex;
  /** By how much the main line on either side is shorter than its length to the stub's centre. */
  readonly mainShift: Metres;
}

export function stubNode(stub: Stub, main: Line): StubNode {
  const { line, length, balanced, short } = stub;
  const junction = junctionOf(stub, main);
  const branches = balanced ? 2 : 1;

  // Voltage and current at the end and then at the root, phased so that the voltages are real.
  const via =
    short && add(viaImpedance(line, short), complex(0, junctionReactance(stub, junction)));
  const endCurrent = via ? complex(0, -1 / line.z0) : ZERO;
  const endVoltage = via ? mul(via, endCurrent) : ONE;
  const run = length + (short ? 0 : openEndExtension(line)) - junction.branchShift;
  const { a, b, c } = transmissionLine(line.z0, line.beta * run, line.alpha * Math.max(run, 0));
  const voltage = add(mul(a, endVoltage), mul(b, endCurrent));
  const current = add(mul(c, endVoltage), mul(a, endCurrent));

  // Each source of radiation, for one volt on the main line. Radiation itself caps a resonance.
  const slot = slotConductance(line);
  const perVolt =
    (Math.sqrt(slot * junction.turns) * voltage.re) / (abs2(voltage) + (slot * line.z0) ** 2);
  const perAmpere = (branches * perVolt * line.z0) / Math.sqrt(line.epsEff);
  const magnetic = balanced ? 0 : perVolt * (voltage.re - endVoltage.re);
  const electric = 0.55 * perAmpere * endCurrent.im;
  // Quadrupoles, as fitted to openEMS: the current that turns the corner, and a pair's two ends.
  const span = (waveNumber(line) * length) ** 2;
  const ends = balanced ? (1.38 * span * (perVolt * endVoltage.re) ** 2) / (1 + 0.3 * span) : 0;
  const radiated = magnetic ** 2 + electric ** 2 + 0.59 * (perAmpere * current.im) ** 2 + ends;

  const branch = div(current, voltage);
  const share = branches * junction.turns;
  return {
    admittance: complex(share * branch.re + radiated, share * branch.im + junction.susceptance),
    // A short open stub has too little room for the current to bend into it.
    mainShift: junction.mainShift * (short ? 1 : 1 - junction.secondMode),
    magnetic,
    electric,
    length,
  };
}
