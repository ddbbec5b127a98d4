import { MU_0 } from '../common/units.js';
import { complex } from '../rf/complex.js';
import type { TwoPort } from '../rf/two-port.js';
import { effectiveWidth, type Line } from './line.js';

/**
 * A centred change of width, from `first` to `second`, as a two-port of zero length. The current
 * crowds into the narrower strip: Altschuler and Oliner (1960), below the wider strip's second mode.
 */
export function widthStep(first: Line, second: Line): TwoPort {
  const [wide, narrow] = first.width > second.width ? [first, second] : [second, first];
  const ratio = effectiveWidth(narrow) / effectiveWidth(wide);
  const inductance =
    (-MU_0 * wide.substrate.height * Math.log(Math.sin((Math.PI * ratio) / 2))) / Math.PI;
  const shift = 0.35 * wide.substrate.height * (1 - ratio);
  const x =
    2 * Math.PI * wide.frequency * inductance +
    shift * (wide.beta * wide.z0 - narrow.beta * narrow.z0);
  const b = shift * (wide.beta / wide.z0 - narrow.beta / narrow.z0);
  const diagonal = complex(1 - (x * b) / 2);
  return { a: diagonal, b: complex(0, x * (1 - (x * b) / 4)), c: complex(0, b), d: diagonal };
}
