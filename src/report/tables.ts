import type { Network, PassedOver } from '../analysis/network.js';
import { tag, type Content, type Markup } from '../common/markup.js';
import { comparisonRows, dimensionRows, DIMENSION_HEADINGS, type Findings } from './comparison.js';
import { colourOf } from './palette.js';
import { elementName, formatFraction, formatReturnLoss } from './words.js';

// The tables of the report, which the workbench shows too.

export const nameOf = ({ topology, title }: Pick<Network, 'topology' | 'title'>): Content => [
  tag('span', { class: 'swatch', style: `background:${colourOf(topology)}` }, ''),
  title,
];

/** The first cell of each row heads it. A table too wide for a phone scrolls within the page. */
function table(
  name: string,
  headings: readonly Content[],
  rows: readonly (readonly Content[])[],
  kind = 'figures',
): Markup {
  const cell = (content: Content, i: number) =>
    i === 0 ? tag('th', { scope: 'row' }, content) : tag('td', {}, content);
  const head = tag(
    'thead',
    {},
    tag(
      'tr',
      {},
      headings.map((heading) => tag('th', { scope: 'col' }, heading)),
    ),
  );
  return tag(
    'div',
    { class: 'scroll', role: 'region', 'aria-label': name, tabindex: 0 },
    tag(
      'table',
      { class: kind },
      headings.length > 0 && head,
      tag(
        'tbody',
        {},
        rows.map((row) => tag('tr', {}, row.map(cell))),
      ),
    ),
  );
}

export const comparisonTable = (networks: readonly Network[], findings?: Findings): Markup =>
  table(
    'The networks compared',
    ['', ...networks.map(nameOf)],
    comparisonRows(networks, findings),
    'figures comparison',
  );

export const dimensionsTable = (network: Network): Markup =>
  table(`Dimensions of the ${network.title}`, DIMENSION_HEADINGS, dimensionRows(network));

export const pairsTable = (name: string, pairs: readonly (readonly [string, string])[]): Markup =>
  table(name, [], pairs, 'pairs');

/** `Solution 2 (line 0.1012 λ, open stub 0.3822 λ): it is longer.` */
export function passedOverText({ number, solution, reason, candidate }: PassedOver): string {
  const elements = solution.elements.map((element) => {
    const ohms = element.role === 'transformer' ? ` of ${element.z0.toFixed(1)} Ω,` : '';
    return `${elementName(element)}${ohms} ${element.length.toFixed(3)} λ`;
  });
  const width = candidate?.band
    ? `${formatReturnLoss(candidate.band.returnLossDb)} at worst`
    : candidate && `${formatFraction(candidate.bandwidth)} wide`;
  const verdict = candidate
    ? `can be built (${candidate.areaMm2.toFixed(0)} mm², ${width ?? ''}), but ${reason}`
    : `cannot be built: ${reason}`;
  return `Solution ${number} (${elements.join('; ')}) ${verdict}.`;
}
