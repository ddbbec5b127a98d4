import type { Network } from '../analysis/network.js';
import { formatImpedance, formatMm } from '../common/format.js';
import { describeRequest } from '../design/describe.js';
import type { Design } from '../design/design.js';
import {
  comparisonRows,
  dimensionRows,
  DIMENSION_HEADINGS,
  type Findings,
} from '../report/comparison.js';
import { table } from './terminal.js';

/** A design as paragraphs for the terminal: its dimensions, then the networks compared. */
export function designText(
  { request, conditions, networks }: Design,
  findings?: Findings,
): string[] {
  const heading = [request.title, describeRequest(request)].filter(Boolean).join('\n');
  if (networks.length === 0)
    return [heading, 'The load is already matched, so it needs no network.'];
  const rotation = conditions.fixture
    ? `\nThrough its connector and feed, the load is ${formatImpedance(conditions.ends.load(request.frequencyHz))} at the load plane. The figures are for the whole board.`
    : '';
  const columns = networks.map((_, i) => i + 1);
  return [
    `${heading}\nThe ${request.z0} ohm feed line is ${formatMm(conditions.feedWidthMm)} wide.${rotation}`,
    table([DIMENSION_HEADINGS, ...networks.flatMap(rowsOf)], [1, 2, 3, 4]),
    table(
      [['', ...networks.map(({ topology }) => topology)], ...comparisonRows(networks, findings)],
      columns,
    ),
  ];
}

function rowsOf(network: Network): string[][] {
  const { title, number, others, solution } = network;
  return [
    [others.length > 0 ? `${title}, solution ${number} of ${others.length + 1}` : title],
    ...dimensionRows(network).map(([name, ...cells]) => [`  ${name}`, ...cells]),
    ...solution.notes.map((note) => [`  ${note}`]),
  ];
}
