import { significant } from '../../common/format.js';
import type { Hertz } from '../../common/units.js';
import { add, complex, inv, type Complex } from '../../rf/complex.js';

export type ChipSize = '0402' | '0603';

export interface Chip {
  readonly kind: 'R' | 'L' | 'C';
  /** In ohms, henries or farads. */
  readonly value: number;
}

/** Solder lands: each pad's size, and the distance between their centres. */
export const LANDS: Record<ChipSize, { lengthMm: number; widthMm: number; pitchMm: number }> = {
  '0402': { lengthMm: 0.6, widthMm: 0.6, pitchMm: 1 },
  '0603': { lengthMm: 0.85, widthMm: 0.9, pitchMm: 1.6 },
};

// The preferred numbers of IEC 60063.
const E24 = [
  10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91,
];
const E12 = E24.filter((_, i) => i % 2 === 0);
const E96 = Array.from({ length: 96 }, (_, i) => Math.round(100 * 10 ** (i / 96)) / 10);

const stock = (kind: Chip['kind'], series: readonly number[], powers: readonly number[]): Chip[] =>
  powers.flatMap((power) => series.map((value) => ({ kind, value: Number(`${value}e${power}`) })));

/** 1 ohm to 9.76 kilohm. */
export const COMMON_RESISTORS = stock('R', E24, [-1, 0, 1, 2]);
export const PRECISION_RESISTORS = stock('R', E96, [-1, 0, 1, 2]);

/** 0.2 to 91 picofarads, and 1 to 82 nanohenries. */
export const REACTIVE_CHIPS = [
  ...stock('C', [2, 3, 4, 5, 6, 7, 8, 9], [-13]),
  ...stock('C', E24, [-13, -12]),
  ...stock('L', E12, [-10, -9]),
];

/**
 * What a chip adds to a strip as long as itself. The resistor's figures are for a wraparound 0402,
 * from Vishay's note "Frequency Response of Thin Film Chip Resistors"; the rest are assumed.
 */
const PARASITICS = {
  resistor: { henries: 0.1209e-9, farads: 0.0392e-12 },
  capacitor: { henries: 0.15e-9, ohms: 0.25 },
  inductor: { farads: 0.06e-12, quality: 35 },
};

export function chipImpedance({ kind, value }: Chip, frequency: Hertz): Complex {
  const omega = 2 * Math.PI * frequency;
  const { resistor, capacitor, inductor } = PARASITICS;
  const bridged = (z: Complex, farads: number) => inv(add(inv(z), complex(0, omega * farads)));
  switch (kind) {
    case 'R':
      return bridged(complex(value, omega * resistor.henries), resistor.farads);
    case 'C':
      return complex(capacitor.ohms, omega * capacitor.henries - 1 / (omega * value));
    case 'L':
      return bridged(complex((omega * value) / inductor.quality, omega * value), inductor.farads);
  }
}

/** An inductor is used only under a third of its self-resonance, where its maker matters little. */
export const isWellBehaved = ({ kind, value }: Chip, frequency: Hertz): boolean =>
  kind !== 'L' || 2 * Math.PI * frequency * Math.sqrt(value * PARASITICS.inductor.farads) < 1 / 3;

export function chipValue({ kind, value }: Chip): string {
  if (kind !== 'R')
    return kind === 'C'
      ? `${significant(value * 1e12, 3)} pF`
      : `${significant(value * 1e9, 3)} nH`;
  return value < 1000 ? `${value} ohm` : `${significant(value / 1000, 3)} kohm`;
}

export const CHIP_DESCRIPTIONS: Record<Chip['kind'], string> = {
  R: 'Thin-film resistor, 1%',
  C: 'C0G capacitor, 2% or 0.05 pF',
  L: 'RF inductor, 2% or 0.1 nH',
};
