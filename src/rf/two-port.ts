import type { Ohms } from '../common/units.js';
import { abs2, add, complex, div, mul, scale, sub, ONE, ZERO, type Complex } from './complex.js';

/** A reciprocal two-port's chain matrix. Port 1 faces the source, port 2 the load. */
export interface TwoPort {
  readonly a: Complex;
  readonly b: Complex;
  readonly c: Complex;
  readonly d: Complex;
}

/** Of a reciprocal two-port, whose S12 is its S21. */
export interface SParameters {
  readonly s11: Complex;
  readonly s21: Complex;
  readonly s22: Complex;
}

export const THROUGH: TwoPort = { a: ONE, b: ZERO, c: ZERO, d: ONE };

export const series = (impedance: Complex): TwoPort => ({ a: ONE, b: impedance, c: ZERO, d: ONE });
export const shunt = (admittance: Complex): TwoPort => ({ a: ONE, b: ZERO, c: admittance, d: ONE });

/** A line that turns a wave by `radians` and weakens it by `nepers`. Negative values remove one. */
export function transmissionLine(z0: Ohms, radians: number, nepers = 0): TwoPort {
  const cos = Math.cos(radians);
  const sin = Math.sin(radians);
  const growth = Math.exp(nepers);
  const even = (growth + 1 / growth) / 2;
  const odd = (growth - 1 / growth) / 2;
  const cosh = complex(even * cos, odd * sin);
  const sinh = complex(odd * cos, even * sin);
  return { a: cosh, b: scale(sinh, z0), c: scale(sinh, 1 / z0), d: cosh };
}

/** pq + rs, written out because sweeps spend most of their time here. */
const dot = (p: Complex, q: Complex, r: Complex, s: Complex): Complex =>
  complex(
    p.re * q.re - p.im * q.im + r.re * s.re - r.im * s.im,
    p.re * q.im + p.im * q.re + r.re * s.im + r.im * s.re,
  );

const join = (m: TwoPort, n: TwoPort): TwoPort => ({
  a: dot(m.a, n.a, m.b, n.c),
  b: dot(m.a, n.b, m.b, n.d),
  c: dot(m.c, n.a, m.d, n.c),
  d: dot(m.c, n.b, m.d, n.d),
});

/** Two-ports in a row, from the source to the load. */
export const cascade = (first: TwoPort = THROUGH, ...rest: readonly TwoPort[]): TwoPort =>
  rest.reduce(join, first);

/** The same two-port, turned round. */
export const reversed = ({ a, b, c, d }: TwoPort): TwoPort => ({ a: d, b, c, d: a });

/** Voltage and current at port 1 that drive one ampere through a load on port 2. */
export const drive = (
  { a, b, c, d }: TwoPort,
  load: Complex,
): { voltage: Complex; current: Complex } => ({
  voltage: add(mul(a, load), b),
  current: add(mul(c, load), d),
});

export function inputImpedance(twoPort: TwoPort, load: Complex): Complex {
  const { voltage, current } = drive(twoPort, load);
  return div(voltage, current);
}

/** The load behind which the two-port has this input impedance. */
export const loadGiving = ({ a, b, c, d }: TwoPort, input: Complex): Complex =>
  div(sub(mul(d, input), b), sub(a, mul(c, input)));

/** The share of the source's available power that reaches the load. */
export function transducerGain(twoPort: TwoPort, source: Complex, load: Complex): number {
  const { voltage, current } = drive(twoPort, load);
  return (4 * source.re * load.re) / abs2(add(voltage, mul(source, current)));
}

export function toSParameters({ a, b, c, d }: TwoPort, z0: Ohms): SParameters {
  const [bn, cn] = [scale(b, 1 / z0), scale(c, z0)];
  const total = add(add(a, d), add(bn, cn));
  return {
    s11: div(add(sub(a, d), sub(bn, cn)), total),
    s21: div(complex(2), total),
    s22: div(add(sub(d, a), sub(bn, cn)), total),
  };
}

export function fromSParameters({ s11, s21, s22 }: SParameters, z0: Ohms): TwoPort {
  const through = mul(s21, s21);
  const entry = (sign1: number, sign2: number): Complex => {
    const product = mul(add(ONE, scale(s11, sign1)), add(ONE, scale(s22, sign2)));
    return div(sub(product, scale(through, sign1 * sign2)), scale(s21, 2));
  };
  return {
    a: entry(1, -1),
    b: scale(entry(1, 1), z0),
    c: scale(entry(-1, -1), 1 / z0),
    d: entry(-1, 1),
  };
}
