import * as z from 'zod';
import { at } from '../common/numeric.js';
import type { Hertz, Ohms } from '../common/units.js';
import { TOPOLOGY_IDS } from '../matching/topologies.js';
import { complex } from '../rf/complex.js';
import type { Band, Model } from '../rf/ends.js';
import { fromSParameters } from '../rf/two-port.js';

const size = z.number().min(0).max(10_000);
const role = z.enum(['lead', 'line', 'transformer', 'spacing', 'stub', 'shoulder']);
const strip = { role, widthMm: size.positive(), lengthMm: size };
const part = z.number().min(-2).max(2);

const SIMULATED = z.strictObject({
  topology: z.enum(TOPOLOGY_IDS),
  /** The number of the solution that the copper came from. */
  solution: z.int().min(1),
  /** The copper that was simulated, which is then the copper that is drawn. */
  feedWidthMm: size.positive(),
  strips: z
    .array(
      z.discriminatedUnion('kind', [
        z.strictObject({ kind: z.literal('line'), ...strip }),
        z.strictObject({
          kind: z.literal('stub'),
          ...strip,
          balanced: z.boolean(),
          via: z.strictObject({ drillMm: size.positive(), padMm: size.positive() }).optional(),
        }),
      ]),
    )
    .min(1)
    .max(20),
  /** Whether the solver changed the dimensions. */
  tuned: z.boolean(),
  mesh: z.string().max(100),
  /** Of the reflection at the design frequency, as a magnitude. */
  uncertainty: z.number().min(0).optional(),
  /** Hertz, then S11, S21 and S22 on z0 as real and imaginary parts, by rising frequency. */
  points: z
    .array(z.tuple([z.number().positive(), part, part, part, part, part, part]))
    .min(2)
    .max(10_000),
});

/** What a full-wave run found, kept in the request so that it reproduces without the solver. */
export const FULL_WAVE = z
  .strictObject({
    /** Of the request that was simulated. The record means nothing for any other. */
    fingerprint: z.string().max(100),
    networks: z.array(SIMULATED).max(100),
  })
  .describe('Written by stripmatch simulate');

export type FullWave = z.infer<typeof FULL_WAVE>;
export type Simulated = z.infer<typeof SIMULATED>;

export const simulatedBand = ({ points }: Simulated): Band => ({
  lowHz: at(points, 0)[0],
  highHz: at(points, -1)[0],
});

/** The simulated two-port, interpolated within `simulatedBand`. */
export const simulatedModel =
  ({ points }: Simulated, z0: Ohms): Model =>
  (frequency: Hertz) => {
    const next = Math.max(
      points.findIndex(([f]) => f >= frequency),
      1,
    );
    const [low, high] = [at(points, next - 1), at(points, next)];
    const share = (frequency - low[0]) / (high[0] - low[0]);
    const value = (i: number) => at(low, i) + share * (at(high, i) - at(low, i));
    const pair = (i: number) => complex(value(i), value(i + 1));
    return fromSParameters({ s11: pair(1), s21: pair(3), s22: pair(5) }, z0);
  };
