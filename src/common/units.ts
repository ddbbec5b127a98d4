/** Physics is in SI units. These names say which, where a bare `number` would not. */
export type Metres = number;
export type Hertz = number;
export type Ohms = number;
export type Seconds = number;

export const SPEED_OF_LIGHT = 299_792_458;
export const MU_0 = 1.25663706212e-6;
export const EPSILON_0 = 1 / (MU_0 * SPEED_OF_LIGHT ** 2);
export const ETA_0 = MU_0 * SPEED_OF_LIGHT;
export const DB_PER_NEPER = 20 / Math.LN10;

export const fromMm = (mm: number): Metres => mm / 1000;
export const toMm = (length: Metres): number => length * 1000;

/** Geometry is in millimetres on a 1 nm grid, which is also the resolution of our Gerbers. */
export const NM_PER_MM = 1e6;
export const snap = (mm: number): number => Math.round(mm * NM_PER_MM) / NM_PER_MM + 0;
