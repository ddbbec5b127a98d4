import { reachedDb, type Network } from '../analysis/network.js';
import { formatFrequency, formatList, formatMm, formatPercent } from '../common/format.js';
import type { Hertz, Ohms } from '../common/units.js';
import type { Request } from '../input/request.js';
import { lineWarnings, substrateWarnings } from '../microstrip/range.js';
import { junctionWarnings } from '../realization/junction-warnings.js';
import type { Conditions } from '../realization/conditions.js';
import { abs, sub } from '../rf/complex.js';
import { neighbours, type Termination } from '../rf/termination.js';

/** A straight line between two points this far apart can miss a curve by about 0.01. */
const COARSE_STEP = 0.2;

export function terminationWarnings(
  termination: Termination,
  frequency: Hertz,
  z0: Ohms,
): string[] {
  if (termination.kind !== 'measured') return [];
  const { name, points, notes = [] } = termination;
  const active = points.filter((point) => point[1] ** 2 + point[2] ** 2 > 1 + 1e-9);
  const { below, above, share } = neighbours(termination, frequency, z0);
  const step = abs(sub(above, below));
  return [
    ...notes,
    active[0] &&
      `${name} has a reflection above 1 at ${active.length} of its ${points.length} points, first at ${formatFrequency(active[0][0])}. Check the calibration; sweeps take those points as lossless.`,
    step > COARSE_STEP &&
      Math.min(share, 1 - share) > 0.01 &&
      `The reflection in ${name} moves by ${step.toFixed(2)} between the points on either side of ${formatFrequency(frequency)}, so interpolation is rough. Measure more points.`,
  ].filter((warning) => typeof warning === 'string');
}

/** Below this return loss, a network's own errors are smaller than the mismatch that it removes. */
const WELL_MATCHED_DB = 25;

export function requestWarnings(
  request: Request,
  conditions: Conditions,
  bareReturnLossDb: number,
): string[] {
  const { load, source, frequencyHz, z0, laminate, band } = request;
  const { stockHeightsMm: stock, heightMm, name } = laminate;
  return [
    ...terminationWarnings(load, frequencyHz, z0),
    ...terminationWarnings(source, frequencyHz, z0),
    ...substrateWarnings(conditions.substrate, band?.highHz ?? frequencyHz),
    ...lineWarnings(conditions.lineOf(conditions.feedWidthMm)),
    stock?.every((each) => Math.abs(each / heightMm - 1) > 0.005) &&
      `${name} is stocked at ${formatList(stock.map(String), 'and')} mm, not at ${formatMm(heightMm)}. Check with your supplier.`,
    bareReturnLossDb > WELL_MATCHED_DB &&
      `With no network the return loss is already ${bareReturnLossDb.toFixed(1)} dB. A real board's tolerances are likely to make it worse.`,
  ].filter((warning) => typeof warning === 'string');
}

/** Loss is met twice by a reflection, so this much flatters the return loss by 3 dB. */
const LOSSY_DB = 1.5;

function wayToLessLoss({ topology, lossDb, others }: Network): string {
  const better = others.find(({ candidate }) => candidate && candidate.lossDb < lossDb - 0.5);
  return better?.candidate
    ? `With --solution ${topology}=${better.number} it is ${formatPercent(better.candidate.deliveredShare)}.`
    : 'Try a laminate with less loss.';
}

export function networkWarnings(
  network: Network,
  { lineOf, ends, feedWidthMm }: Conditions,
): string[] {
  const { title, copper, lossDb, deliveredShare, bandwidth, band } = network;
  const widths = new Set(copper.strips.map(({ widthMm }) => widthMm));
  widths.delete(feedWidthMm);
  const beyondData = [
    bandwidth.lowIsLimit &&
      bandwidth.lowHz === ends.known.lowHz &&
      `below ${formatFrequency(bandwidth.lowHz)}`,
    bandwidth.highIsLimit &&
      bandwidth.highHz === ends.known.highHz &&
      `above ${formatFrequency(bandwidth.highHz)}`,
  ].filter((edge) => typeof edge === 'string');
  return [
    ...[...widths].flatMap((widthMm) => lineWarnings(lineOf(widthMm))),
    ...junctionWarnings(copper, lineOf),
    lossDb > LOSSY_DB &&
      reachedDb(network) >= bandwidth.returnLossDb &&
      `Loss, not matching alone, makes the return loss look good: only ${formatPercent(deliveredShare, deliveredShare < 0.1 ? 2 : 0)} of the power reaches the load. ${wayToLessLoss(network)}`,
    !band &&
      reachedDb(network) < bandwidth.returnLossDb &&
      `It reaches only ${Math.max(reachedDb(network), 0).toFixed(1)} dB, and ${formatPercent(deliveredShare, 1)} of the power reaches the load.`,
    beyondData.length > 0 &&
      `The ${bandwidth.returnLossDb} dB band goes on beyond the data, ${beyondData.join(' and ')}, so its width is a lower bound.`,
    band &&
      band.returnLossDb < bandwidth.returnLossDb &&
      `At worst it reaches ${band.returnLossDb.toFixed(1)} dB in the band, short of the goal of ${bandwidth.returnLossDb} dB.`,
  ]
    .filter((warning) => typeof warning === 'string')
    .map((warning) => `${title}: ${warning}`);
}
