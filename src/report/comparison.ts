import type { Network } from '../analysis/network.js';
import type { Yield } from '../analysis/yield.js';
import { formatMm, formatPercent } from '../common/format.js';
import { at } from '../common/numeric.js';
import type { TopologyId } from '../matching/topologies.js';
import { elementCountOf } from '../realization/textbook.js';
import {
  formatBand,
  formatBandwidth,
  formatFraction,
  formatReturnLoss,
  stripName,
  formatArea,
} from './words.js';

export type Yields = Readonly<Partial<Record<TopologyId, Yield>>>;

/** What is known of the networks once their yield is found and their boards are drawn. */
export interface Findings {
  readonly yields?: Yields;
  /** Of each dummy-load board, launch included. */
  readonly atConnectorDb?: Readonly<Record<string, number | undefined>>;
}

export type Row = readonly [label: string, ...cells: string[]];

/** The networks compared, a column each, as the terminal, the report and the workbench show them. */
export function comparisonRows(
  networks: readonly Network[],
  { yields = {}, atConnectorDb = {} }: Findings = {},
): Row[] {
  const { bandwidth, band } = at(networks, 0);
  const goal = `${bandwidth.returnLossDb} dB`;
  const row = <T>(
    label: string,
    valueOf: (network: Network) => T | undefined,
    format: (value: T) => string,
  ): Row[] => {
    const values = networks.map(valueOf);
    const cells = values.map((value) => (value === undefined ? '-' : format(value)));
    return values.some((value) => value !== undefined) ? [[label, ...cells]] : [];
  };
  const yieldOf = ({ topology }: Network) => yields[topology];
  return [
    ...row(
      'Footprint (mm)',
      (each) => each,
      ({ lengthMm, widthMm }) => `${lengthMm.toFixed(1)} x ${widthMm.toFixed(1)}`,
    ),
    ...row('Area (mm²)', (each) => each.areaMm2, formatArea),
    ...row(
      'Total length (waves)',
      (each) => each.solution.totalLength,
      (length) => length.toFixed(3),
    ),
    ...row('Narrowest strip', (each) => each.narrowestMm, formatMm),
    ...row('Predicted return loss', (each) => each.returnLossDb, formatReturnLoss),
    ...row("At the board's connector", (each) => atConnectorDb[each.topology], formatReturnLoss),
    ...row(
      'Simulated return loss',
      (each) => each.simulation,
      ({ returnLossDb, tuned }) => formatReturnLoss(returnLossDb) + (tuned ? ', tuned' : ''),
    ),
    ...row(
      `Worst in ${band ? formatBand(band) : ''}`,
      (each) => each.band?.returnLossDb,
      formatReturnLoss,
    ),
    ...row('Worst if not band-tuned', (each) => each.band?.centredReturnLossDb, formatReturnLoss),
    ...row(`${goal} band`, (each) => each.bandwidth, formatBandwidth),
    ...row(`${goal} bandwidth`, (each) => each.bandwidth, formatFraction),
    ...row(
      'Loss',
      (each) => each.lossDb,
      (loss) => `${loss.toFixed(2)} dB`,
    ),
    ...row(
      'Power to the load',
      (each) => each.deliveredShare,
      (share) => formatPercent(share, 1),
    ),
    ...row(`Yield at ${goal}`, yieldOf, ({ share }) =>
      formatPercent(share, share > 0 && share < 1 ? 1 : 0),
    ),
    ...row('95% of boards reach', yieldOf, ({ likelyReturnLossDb }) =>
      formatReturnLoss(likelyReturnLossDb),
    ),
    ...row('Most sensitive to', (each) => yieldOf(each)?.mostSensitiveTo ?? undefined, String),
  ];
}

export const DIMENSION_HEADINGS = [
  'From the load',
  'Ideal ohm',
  'Ideal waves',
  'Width mm',
  'Length mm',
];

/** Each strip beside the ideal element that it stands for. A shoulder stands for none. */
export function dimensionRows({ copper, solution }: Network): Row[] {
  let next = 0;
  return copper.strips.map((strip) => {
    const ideal = strip.role === 'shoulder' ? undefined : solution.elements[next];
    next += elementCountOf(strip);
    return [
      stripName(strip),
      ideal?.z0.toFixed(2) ?? '-',
      ideal?.length.toFixed(4) ?? '-',
      strip.widthMm.toFixed(3),
      strip.lengthMm.toFixed(3),
    ];
  });
}
