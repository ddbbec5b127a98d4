import type { Response } from '../analysis/response.js';
import type { Markup } from '../common/markup.js';
import { at } from '../common/numeric.js';
import type { Hertz } from '../common/units.js';
import type { Key } from './chart.js';
import { colourOf, MUTED } from './palette.js';
import { plotSvg } from './plot.js';

/** The networks' responses over one sweep. */
export interface Sweep {
  readonly designHz: Hertz;
  readonly frequencies: readonly Hertz[];
  readonly responses: readonly Response[];
}

const IDEAL = { 'stroke-width': 1.2, 'stroke-dasharray': '5 4' };
const SIMULATED = { 'stroke-width': 4, 'stroke-dasharray': '0.1 8', 'stroke-linecap': 'round' };

const strokeOf = ({ network }: Response) => ({ stroke: colourOf(network.topology) });
const keysOf = (responses: readonly Response[]): Key[] =>
  responses.map((each) => ({ text: each.network.title, style: strokeOf(each) }));

function shared({ designHz, frequencies, responses }: Sweep) {
  const { band, bandwidth } = at(responses, 0).network;
  const goal = bandwidth.returnLossDb;
  return {
    designHz,
    frequencies,
    band,
    axis: { name: 'Return loss (dB)', top: 0, bottom: goal > 30 ? 60 : 40, goal },
  };
}

/** The paper's Figure 4, with the drawn copper beside its ideal lines. */
export function returnLossPlot(sweep: Sweep): Markup {
  const { responses } = sweep;
  const simulated = responses.some(({ network }) => network.simulation);
  return plotSvg({
    ...shared(sweep),
    title: 'Return loss against frequency',
    curves: responses.flatMap((each) => [
      { values: each.idealDb, style: { ...strokeOf(each), ...IDEAL } },
      { values: each.drawnDb, style: strokeOf(each) },
      { values: each.simulatedDb, style: { ...strokeOf(each), ...SIMULATED } },
    ]),
    keys: [
      ...keysOf(responses),
      { text: 'Drawn copper', style: { stroke: MUTED } },
      { text: 'Ideal lines', style: { stroke: MUTED, ...IDEAL } },
      ...(simulated
        ? [{ text: 'Full-wave simulation', style: { stroke: MUTED, ...SIMULATED } }]
        : []),
    ],
  });
}

export const spreadPlot = (sweep: Sweep): Markup =>
  plotSvg({
    ...shared(sweep),
    title: 'Return loss against frequency, with manufacturing tolerances',
    areas: sweep.responses.flatMap(({ spread, network }) =>
      spread
        ? [{ from: spread.worseDb, to: spread.betterDb, colour: colourOf(network.topology) }]
        : [],
    ),
    curves: sweep.responses.map((each) => ({
      values: each.drawnDb.map((db, i) =>
        each.network.simulation?.tuned ? (each.simulatedDb[i] ?? db) : db,
      ),
      style: { ...strokeOf(each), 'stroke-width': 1.5 },
    })),
    keys: [
      ...keysOf(sweep.responses),
      { text: 'As drawn', style: { stroke: MUTED, 'stroke-width': 1.5 } },
      { text: '90% of boards', style: { fill: MUTED, opacity: 0.25 } },
    ],
  });

export const powerPlot = (sweep: Sweep): Markup =>
  plotSvg({
    ...shared(sweep),
    title: 'Power delivered to the load against frequency',
    axis: { name: 'Power to the load (%)', top: 100, bottom: 0 },
    curves: sweep.responses.map((each) => ({
      values: each.deliveredShare.map((share) => 100 * share),
      style: strokeOf(each),
    })),
    keys: keysOf(sweep.responses),
  });
