import { complex, type Complex } from '../rf/complex.js';
import type { Circuit } from '../rf/termination.js';
import { asTyped, exactly, shifted, UNSIGNED, type Quantity } from './quantity.js';

const OHMS = String.raw`(?:ohms?|Ω)`;
const SIZE = String.raw`(${UNSIGNED})\s*(k?)`;
const TERM = new RegExp(
  String.raw`\s*([+-]?)\s*(?:[ij]\s*\*?\s*${SIZE}|${SIZE}\s*\*?\s*([ij])?)\s*${OHMS}?`,
  'iy',
);

/** `75-50j`, `75 - j50`, `-j50+75`, `(75-50i) ohm`; nothing if the text is not of that kind. */
export function parseImpedance(value: Quantity): Complex | undefined {
  const text = asTyped(value)
    .replace(new RegExp(String.raw`^\((.*)\)\s*${OHMS}?$`, 'i'), '$1')
    .trim();
  const parts: { re?: number; im?: number } = {};
  for (TERM.lastIndex = 0; TERM.lastIndex < text.length;) {
    const isFirst = TERM.lastIndex === 0;
    const [, sign, afterJ, afterJKilo, number, kilo, j] = TERM.exec(text) ?? [];
    const part = afterJ !== undefined || j !== undefined ? 'im' : 're';
    if (sign === undefined || (sign === '' && !isFirst) || part in parts) return undefined;
    parts[part] = shifted(sign + (afterJ ?? number ?? ''), (afterJKilo ?? kilo) ? 3 : 0);
  }
  return text === '' ? undefined : complex(parts.re ?? 0, parts.im ?? 0);
}

const PART = new RegExp(
  String.raw`^(?:[rlc]\s*=\s*)?(${UNSIGNED})\s*(f(?=f)|[pnumk]?)(${OHMS}|r|h|f|)$`,
  'i',
);
const PREFIXES: Readonly<Record<string, number>> = {
  f: -15,
  p: -12,
  n: -9,
  u: -6,
  m: -3,
  k: 3,
  M: 6,
};

/**
 * `25ohm + 3.3nH` or `200 || 1.5pF`, also as `series 25ohm 3.3nH` or `parallel R=200, C=1.5pF`;
 * nothing if the text is not of that kind. A circuit with no resistor has zero `ohms`.
 */
export function parseCircuit(value: Quantity): Circuit | undefined {
  const text = asTyped(value);
  const [, word, listed] = /^(series|parallel)[\s:(]+([^)]*)\)?$/i.exec(text) ?? [];
  const parallel = word ? word.toLowerCase() === 'parallel' : /\|\||\/\//.test(text);
  const parts =
    listed?.split(/\s*,\s*|(?<!=\s*)\s+(?=[\d.]|[rlc]\s*=)/i) ??
    text.split(parallel ? /\|\||\/\// : /(?<!\de)\+/i);

  const values: { ohms?: number; henries?: number; farads?: number } = {};
  for (const part of parts) {
    const [, number, prefix = '', unit = ''] = PART.exec(part.trim()) ?? [];
    const key = /^h$/i.test(unit) ? 'henries' : /^f$/i.test(unit) ? 'farads' : 'ohms';
    const power = PREFIXES[prefix] ?? PREFIXES[prefix.toLowerCase()] ?? 0;
    // `3.3n` and `1.5p` say too little, and are certainly not resistors.
    if (number === undefined || key in values || (key === 'ohms' && power < -3)) return undefined;
    values[key] = shifted(number, power);
  }
  if (values.henries === undefined && values.farads === undefined) return undefined;
  return { kind: parallel ? 'parallel' : 'series', ohms: 0, ...values };
}

/** Text that `parseCircuit` reads back as exactly this circuit. */
export const circuitText = ({ kind, ohms, henries, farads }: Circuit): string =>
  [
    `${ohms}ohm`,
    henries !== undefined && exactly(henries, -9, 'nH', 'H'),
    farads !== undefined && exactly(farads, -12, 'pF', 'F'),
  ]
    .filter(Boolean)
    .join(kind === 'series' ? ' + ' : ' || ');
