import type { Network } from '../analysis/network.js';
import { formatMm } from '../common/format.js';
import { describeRequest } from '../design/describe.js';
import type { Design } from '../design/design.js';
import { comparisonRows, type Yields } from '../report/comparison.js';
import { pairedWithIdeal, stripName } from '../report/words.js';
import { table } from './terminal.js';

/** A design as paragraphs for the terminal: its dimensions, then the networks compared. */
export function designText({ request, conditions, networks }: Design, yields?: Yields): string[] {
  const heading = [request.title, describeRequest(request)].filter(Boolean).join('\n');
  if (networks.length === 0)
    return [heading, 'The load is already matched, so it needs no network.'];
  const columns = networks.map((_, i) => i + 1);
  return [
    `${heading}\nThe ${request.z0} ohm feed line is ${formatMm(conditions.feedWidthMm)} wide.`,
    table(
      [
        ['From the load', 'Ideal ohm', 'Ideal waves', 'Width mm', 'Length mm'],
        ...networks.flatMap(dimensionRows),
      ],
      [1, 2, 3, 4],
    ),
    table(
      [['', ...networks.map(({ topology }) => topology)], ...comparisonRows(networks, yields)],
      columns,
    ),
  ];
}

function dimensionRows({ title, number, others, solution, copper }: Network): string[][] {
  const which = others.length > 0 ? `, solution ${number} of ${others.length + 1}` : '';
  return [
    [title + which],
    ...pairedWithIdeal(copper.strips, solution.elements).map(({ strip, ideal }) => [
      `  ${stripName(strip)}`,
      ideal?.z0.toFixed(2) ?? '-',
      ideal?.length.toFixed(4) ?? '-',
      strip.widthMm.toFixed(3),
      strip.lengthMm.toFixed(3),
    ]),
    ...solution.notes.map((note) => [`  ${note}`]),
  ];
}
