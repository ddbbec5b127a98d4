import type { Metres } from '../common/units.js';
import { add, complex, div, scale, sub, type Complex } from '../rf/complex.js';
import { drive, transmissionLine, type TwoPort } from '../rf/two-port.js';
import { slotConductance, slotCoupling } from './guide.js';
import type { Line } from './line.js';
import { openEndExtension } from './open-end.js';
import { CROSS, junctionOf, TEE } from './tee.js';
import { viaImpedance, type Short } from './via.js';

export interface Stub {
  readonly line: Line;
  /** From the main line's centre to the open end, or to the centre of the via. */
  readonly length: Metres;
  readonly balanced: boolean;
  readonly short: Short | undefined;
}

/** A stub with its tee or cross and its end, as a two-port of zero length at its centre line. */
export function stubTwoPort(stub: Stub, main: Line): TwoPort {
  const junction = junctionOf(stub.balanced ? CROSS : TEE, main, stub.line, stub.length);
  const branch = branchAdmittance(stub, main, junction.branchShift);
  const y = add(scale(branch, junction.coupling), complex(0, junction.susceptance));

  // The admittance between two lines of negative length, multiplied out.
  const cos = Math.cos(main.beta * junction.mainShift);
  const sin = -Math.sin(main.beta * junction.mainShift);
  const { z0 } = main;
  const diagonal = complex(cos * cos - sin * sin - sin * cos * z0 * y.im, sin * cos * z0 * y.re);
  const b = sub(complex(0, 2 * sin * cos * z0), scale(y, (sin * z0) ** 2));
  const c = add(complex(0, (2 * sin * cos) / z0), scale(y, cos * cos));
  return { a: diagonal, b, c, d: diagonal };
}

/**
 * A stub radiates as two opposed slots, one at its root and one at its open end. The roots of a
 * balanced pair cancel, which leaves its two ends.
 */
function branchAdmittance(
  { line, length, balanced, short }: Stub,
  main: Line,
  shift: Metres,
): Complex {
  const reach = short ? length : length + openEndExtension(line);
  const strip = transmissionLine(
    line.z0,
    line.beta * (reach - shift),
    line.alpha * Math.max(reach - shift, 0),
  );
  const slot = slotConductance(line);
  const root = complex(balanced ? 0 : slot);
  if (short) {
    const { voltage, current } = drive(strip, viaImpedance(line, short, length - main.width / 2));
    return add(root, div(current, voltage));
  }
  const end = balanced ? slot * (1 - slotCoupling(line, 2 * reach)) : slot;
  const mutual = balanced ? 0 : slot * slotCoupling(line, reach);
  const { a, b, c } = strip;
  const current = add(add(c, scale(a, end)), sub(complex(-2 * mutual), scale(b, mutual * mutual)));
  return add(root, div(current, add(a, scale(b, end))));
}
