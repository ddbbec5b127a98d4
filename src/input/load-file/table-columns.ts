import { FREQUENCY_POWERS } from '../quantity.js';

export type Part = 'frequency' | 're' | 'im' | 'magnitude' | 'db' | 'loss' | 'phase';

/** What a column's heading says that it holds. */
export interface Column {
  readonly index: number;
  readonly heading: string;
  readonly part: Part | undefined;
  /** `other` is something that is not the load, such as S21 or a normalised impedance. */
  readonly quantity: 'reflection' | 'impedance' | 'admittance' | 'other' | undefined;
  readonly port: number | undefined;
  /** The power of ten of its unit, if the heading names one. */
  readonly power: number | undefined;
  readonly angle: 'degrees' | 'radians' | undefined;
}

/** Words for each part, the most telling first. */
const PARTS: readonly (readonly [Part, RegExp])[] = [
  ['frequency', / (f|fr.{1,2}[qk]u?[a-z]*|freq[a-z]*|frec[a-z]*|stimulus|[kmgt]?hz) /],
  [
    'phase',
    / (ph|pha|phi|[pf]h?ase[a-z]*|ang|angle|arg|theta|winkel|cang|deg|degrees?|grad|rad|radians?|[°φθ]) /,
  ],
  ['loss', / (rl|return ?loss) /],
  ['db', / (db|db20|log ?mag[a-z]*|mlog|logm) /],
  ['im', / (im|imag[a-z]*.*|x|xs|xin|reactance|reaktanz|blindwiderstand|b|susceptance) /],
  ['re', / (re|real[a-z]*|r|rs|rin|r.{1,2}sistance|(wirk)?widerstand|g|conductance) /],
  ['magnitude', / (mag[a-z]*|abs|lin|linmag|mlin|linear|amplitude|betrag|modul[a-z]*|rho|\|) /],
];

const QUANTITIES: readonly (readonly [Column['quantity'], RegExp])[] = [
  [
    'other',
    / (norm[a-z]*|v?swr|rp|xp|parallel|gain|transmission|insertion|delay|z0|zo|ref|reference) /,
  ],
  ['admittance', / (y|yin|admittance|siemens|ms|mho|g|b|conductance|susceptance) /],
  [
    'impedance',
    / (z|zin|zl|zs|imp.{1,2}dan[a-z]*|k?ohms?|k?ω|[rx]|[rx](s|in)|r.{1,2}sistance|rea[ck]tan[a-z]*|[a-z]*widerstand) /,
  ],
  ['reflection', / (s|gamma|γ|rho|refl[a-z]*|rl|return ?loss) /],
];

export function columnOf(heading: string, index: number): Column {
  const lower = heading.slice(0, 200).normalize('NFKC').toLowerCase();
  const parameter =
    /(?<![a-z])(re|im|db|mag|ang)?([szy])[\s_]*[([]?(?:(\d+)\s*,\s*(\d+)|(\d)(\d))(?!\d)/;
  const [, , , row, column, rowDigit, columnDigit] = parameter.exec(lower) ?? [];
  const [port, otherPort] = [row ?? rowDigit, column ?? columnDigit];
  const spaced = lower
    .replace(parameter, ' $1 $2 ')
    .replace(/[|°]/g, ' $& ')
    .replace(/(?<=freq|f)(?=[kmg]?hz)/, ' ');
  const words = ` ${spaced.replace(/[^\p{L}\d|°\uFFFD]+/gu, ' ')} `;

  const part = PARTS.find(([, pattern]) => pattern.test(words))?.[0];
  const quantity =
    port === otherPort ? QUANTITIES.find(([, pattern]) => pattern.test(words))?.[0] : 'other';
  const hertz = Object.entries(FREQUENCY_POWERS).find(([unit]) => words.includes(` ${unit} `));
  const prefix = / (kohms?|kω) /.test(words) ? 3 : words.includes(' ms ') ? -3 : undefined;
  const degrees = / (deg|degrees?|grad|°) /.test(words) ? 'degrees' : undefined;
  return {
    index,
    heading,
    part,
    quantity,
    port: port === undefined ? undefined : Number(port),
    power: part === 'frequency' ? hertz?.[1] : prefix,
    angle: / (rad|radians?) /.test(words) ? 'radians' : degrees,
  };
}

/** Two columns that together are the load. */
export interface Pair {
  readonly first: Column;
  readonly second: Column;
  readonly quantity: Column['quantity'];
  readonly port: number | undefined;
}

/** Every pair in the table, the most direct forms first. */
export function pairsIn(columns: readonly Column[]): Pair[] {
  const pairs = columns.flatMap((first) =>
    columns.flatMap((second): Pair[] => {
      const polar = first.part === 'magnitude' || first.part === 'db' || first.part === 'loss';
      const complete =
        first.part === 're' ? second.part === 'im' : polar && second.part === 'phase';
      const alike = first.quantity === second.quantity && first.port === second.port;
      // A bare "Phase" or "Imag" belongs to the column beside it.
      const bare = [first, second].some((each) => !each.quantity && each.port === undefined);
      const apart = second.index - first.index;
      const beside = apart === 1 || (apart === -1 && !columns[second.index - 1]?.quantity);
      const quantity = first.quantity ?? second.quantity;
      return complete && (alike || (bare && beside)) && quantity !== 'other'
        ? [{ first, second, quantity, port: first.port ?? second.port }]
        : [];
    }),
  );
  return pairs.sort((a, b) => rankOf(a) - rankOf(b));
}

export const rankOf = ({ first, quantity }: Pair): number =>
  3 * ['re', 'magnitude', 'db', 'loss'].indexOf(first.part ?? '') +
  (quantity === 'impedance' ? 0 : quantity === 'admittance' ? 2 : 1);
