import { round } from '../../common/format.js';
import type { Laminate } from '../../microstrip/substrate.js';

/** How far each thing stays from the strips, whose fringing field scales with the dielectric's height. */
export interface KeepOut {
  readonly maskMm: number;
  readonly silkMm: number;
  /** For the board's edge, top ground and other strips. */
  readonly edgeMm: number;
}

export const keepOutOf = ({ heightMm }: Laminate): KeepOut => ({
  maskMm: round(Math.max(2 * heightMm, 0.4), 2),
  silkMm: round(Math.max(3 * heightMm, 1), 2),
  edgeMm: round(Math.max(5 * heightMm, 3), 2),
});
