import { power } from '../common/numeric.js';
import type { Ohms } from '../common/units.js';
import type { QuasiStatic } from './quasi-static.js';

// Throughout, fn is frequency times substrate height in GHz mm.

/**
 * Effective permittivity as the field draws into the substrate.
 * Kirschning and Jansen (1982); 0.6% for 0.1 <= u <= 100, er <= 20 and fn <= 39.
 */
export function dispersedPermittivity({ u, epsEff }: QuasiStatic, er: number, fn: number): number {
  const p1 =
    0.27488 + (0.6315 + 0.525 / power(1 + 0.0157 * fn, 20)) * u - 0.065683 * Math.exp(-8.7513 * u);
  const p2 = 0.33622 * (1 - Math.exp(-0.03442 * er));
  const p3 = 0.0363 * Math.exp(-4.6 * u) * (1 - Math.exp(-power(fn / 38.7, 4.97)));
  const p4 = 1 + 2.751 * (1 - Math.exp(-power(er / 15.916, 8)));
  const p = p1 * p2 * power((0.1844 + p3 * p4) * fn, 1.5763);
  return er - (er - epsEff) / (1 + p);
}

/**
 * Power-current impedance, given the dispersed effective permittivity.
 * Jansen and Kirschning (1983); 1% for 0.1 <= u <= 10, er <= 18 and fn <= 30.
 */
export function dispersedImpedance(
  { u, z0, epsEff }: QuasiStatic,
  er: number,
  fn: number,
  dispersedEpsEff: number,
): Ohms {
  const r1 = 0.03891 * power(er, 1.4);
  const r2 = 0.267 * power(u, 7);
  const r3 = 4.766 * Math.exp(-3.228 * power(u, 0.641));
  const r4 = 0.016 + power(0.0514 * er, 4.524);
  const r5 = power(fn / 28.843, 12);
  const r6 = 22.2 * power(u, 1.92);
  const r7 = 1.206 - 0.3144 * Math.exp(-r1) * (1 - Math.exp(-r2));
  const r8 =
    1 + 1.275 * (1 - Math.exp(-0.004625 * r3 * power(er, 1.674) * power(fn / 18.365, 2.745)));
  const contrast = power(er - 1, 6);
  const r9 =
    ((5.086 * r4 * r5) / (0.3838 + 0.386 * r4)) *
    (Math.exp(-r6) / (1 + 1.2992 * r5)) *
    (contrast / (1 + 10 * contrast));
  const r10 = 0.00044 * power(er, 2.136) + 0.0184;
  const onset = power(fn / 19.47, 6);
  const r11 = onset / (1 + 0.0962 * onset);
  const r12 = 1 / (1 + 0.00245 * u * u);
  const r13 = 0.9408 * power(dispersedEpsEff, r8) - 0.9603;
  const r14 = (0.9408 - r9) * power(epsEff, r8) - 0.9603;
  const r15 = 0.707 * r10 * power(fn / 12.3, 1.097);
  const r16 = 1 + 0.0503 * er * er * r11 * (1 - Math.exp(-power(u / 15, 6)));
  const r17 = r7 * (1 - 1.1241 * (r12 / r16) * Math.exp(-0.026 * power(fn, 1.15656) - r15));
  // The fit has a pole at an effective permittivity of 1.02. A line that close to air is TEM.
  return r14 > 0.1 ? z0 * power(r13 / r14, r17) : z0;
}
