import { InputError } from '../../common/errors.js';
import { formatImpedance } from '../../common/format.js';
import { at } from '../../common/numeric.js';
import { complex, type Complex } from '../../rf/complex.js';
import { portReflection } from './n-port.js';
import { agree, referenceIn } from './port-comments.js';
import { complexOf, errorAt, fromReference, inHertz } from './samples.js';
import type { ReadOptions, Samples } from './samples.js';
import { MAX_PORTS, type Keywords } from './touchstone-header.js';
import { scanTouchstone, type Row, type Scan } from './touchstone-scan.js';

export const TOUCHSTONE_EXTENSION = /\.(?:[syzhg](\d+)p|snp|ts)$/i;

/** One port of a Touchstone 1.x or 2.x file, with the others terminated in their references. */
export function readTouchstone(lines: readonly string[], name: string, read: ReadOptions): Samples {
  const scan = scanTouchstone(lines, name);
  const { options, keywords, notes } = scan;
  if (scan.rows.length === 0) return { samples: [], notes };
  const { power = 9, parameter = 's', format = 'ma' } = options;
  const ports = portCount(scan, name);
  const port = (read.port ?? 1) - 1;
  if (port >= ports) {
    throw new InputError(
      `${name} has no port ${port + 1}. Choose ${read.flags.port} from 1 to ${ports}.`,
    );
  }
  if (ports > 1 && read.port === undefined) {
    notes.push(
      `${name} has ${ports} ports. This is port 1, with the rest terminated; ${read.flags.port} chooses another.`,
    );
  }
  if ((parameter === 'h' || parameter === 'g') && ports !== 2) {
    throw new InputError(
      `${name} has ${ports} ports, but H and G parameters need two. Check its option line.`,
    );
  }

  const references = referencesOf(scan, ports, name);
  const referenceFor = portReference(scan, at(references, port), ports, port, name);
  const samples = recordsOf(scan, ports, name).map((record) => {
    const { line, numbers } = record;
    const entry = (i: number, j: number): Complex => {
      const index = 1 + 2 * pairIndex(keywords.matrix, ports, i, j);
      if (format === 'ma' && at(numbers, index) < 0) {
        throw errorAt(
          name,
          line,
          'a magnitude is negative. If the data is RI or DB, say so in the option line.',
        );
      }
      return complexOf(format, at(numbers, index), at(numbers, index + 1));
    };
    const matrix = () => references.map((_, i) => references.map((_, j) => entry(i, j)));
    const reflection =
      parameter === 's'
        ? fromReference(entry(port, port), referenceFor(record), scan.comments.powerWaves)
        : portReflection(parameter, matrix(), references, !keywords.version2, port);
    return { line, frequency: inHertz(at(numbers, 0), power), reflection };
  });
  return { samples, notes };
}

function portCount({ keywords, rows }: Scan, name: string): number {
  // A frequency's first row has an odd count of numbers, and the rest of its rows have even counts.
  const next = rows.findIndex(({ numbers }, i) => i > 0 && numbers.length % 2 === 1);
  const count = rows
    .slice(0, next < 0 ? undefined : next)
    .reduce((n, row) => n + row.numbers.length, 0);
  const named = TOUCHSTONE_EXTENSION.exec(name)?.[1];
  const ports = keywords.ports ?? (named ? Number(named) : Math.sqrt((count - 1) / 2));
  if (!Number.isInteger(ports) || ports < 1) {
    throw errorAt(
      name,
      at(rows, 0).line,
      `${count} numbers fit no count of ports. Name the file .s1p, .s2p and so on.`,
    );
  }
  if (ports > MAX_PORTS) {
    throw new InputError(
      `${name} has ${ports} ports, past the limit of ${MAX_PORTS}. Export only the load's port.`,
    );
  }
  return ports;
}

function referencesOf({ options, keywords }: Scan, ports: number, name: string): Complex[] {
  const stated = keywords.references.length > 0 ? keywords.references : options.references;
  if (stated.length === ports) return stated;
  if (stated.length > 1 || keywords.references.length > 0) {
    throw new InputError(
      `${name} gives ${stated.length} reference impedances for ${ports} ports. Give one for each.`,
    );
  }
  return Array.from({ length: ports }, () => stated[0] ?? complex(50));
}

function pairIndex(matrix: Keywords['matrix'], ports: number, i: number, j: number): number {
  const [low, high] = [Math.min(i, j), Math.max(i, j)];
  if (matrix === 'full') return i * ports + j;
  return matrix === 'lower'
    ? (high * (high + 1)) / 2 + low
    : low * ports - (low * (low + 1)) / 2 + high;
}

/** One frequency's numbers, and the index of the last row that they came from. */
interface FrequencyRecord extends Row {
  readonly lastRow: number;
}

const NOISE_ROW_LENGTH = 5;

function recordsOf({ rows, keywords }: Scan, ports: number, name: string): FrequencyRecord[] {
  const needed = 1 + (keywords.matrix === 'full' ? 2 * ports * ports : ports * (ports + 1));
  const records: FrequencyRecord[] = [];
  for (let i = 0; i < rows.length; i++) {
    const { line, numbers: first } = at(rows, i);
    if (ports === 2 && first.length === NOISE_ROW_LENGTH && startsNoise(rows, i)) break;
    let numbers = first;
    // Version 1 never splits a pair, so a row with an odd count starts another frequency.
    const continues = (row?: Row) => row && (keywords.version2 || row.numbers.length % 2 === 0);
    while (numbers.length < needed && continues(rows[i + 1]) && (ports > 1 || keywords.version2)) {
      numbers = numbers.concat(at(rows, ++i).numbers);
    }
    if (numbers.length !== needed) {
      const fault = numbers.length < needed ? 'is incomplete' : 'has too many values';
      throw errorAt(
        name,
        line,
        `this line ${fault}: a frequency of a ${ports}-port file has ${needed} numbers, not ${numbers.length}. ` +
          (records.length > 0
            ? 'Export the file again, or remove the line.'
            : "Check the file's extension."),
      );
    }
    records.push({ line, numbers, lastRow: i });
  }
  if (records.length !== (keywords.frequencies ?? records.length)) {
    const message = `[Number of Frequencies] promises ${keywords.frequencies ?? 0}, but there are ${records.length}. Export the file again.`;
    throw errorAt(name, at(rows, -1).line, message);
  }
  return records;
}

/** A version 1 two-port may end in noise data: short rows, whose frequencies start again. */
const startsNoise = (rows: readonly Row[], index: number): boolean =>
  index > 0 &&
  rows.slice(index).every(({ numbers }) => numbers.length === NOISE_ROW_LENGTH) &&
  (index < rows.length - 1 || at(at(rows, index).numbers, 0) <= at(at(rows, index - 1).numbers, 0));

/** The port's reference at each frequency: the header's, unless comments give a truer one. */
function portReference(
  { comments, options, keywords }: Scan,
  header: Complex,
  ports: number,
  port: number,
  name: string,
): (record: FrequencyRecord) => Complex {
  const headerIsStated = options.references.length + keywords.references.length > 0;
  if (comments.blocks.size === 0 && comments.renormalised === false && !headerIsStated) {
    throw new InputError(
      `${name} says that its data is not renormalised, but gives no port impedance. Export it renormalised to 50 ohm.`,
    );
  }
  if (comments.blocks.size === 0 || (comments.renormalised && headerIsStated)) return () => header;
  const forAll = comments.blocks.size === 1 ? comments.blocks.get(-1) : undefined;

  return ({ line, lastRow }) => {
    const block = forAll ?? comments.blocks.get(lastRow);
    const reference = block && referenceIn(block.numbers, ports, port);
    if (!reference) {
      const message =
        'this frequency has no complete "! Port Impedance" comment after it. Export the file again.';
      throw errorAt(name, line, message);
    }
    if (headerIsStated && comments.renormalised === undefined && !agree(reference, header)) {
      throw errorAt(
        name,
        block.line,
        `this comment gives a reference of ${formatImpedance(reference)}, but the header gives ${formatImpedance(header)}. ` +
          'If the comments are right, add the line "! Data is not renormalized"; if not, remove them.',
      );
    }
    return reference;
  };
}
