import { reachedDb, type Network } from '../analysis/network.js';
import { formatList, formatPercent } from '../common/format.js';
import { at, minBy } from '../common/numeric.js';
import type { TopologyId } from '../matching/topologies.js';
import type { Yields } from './comparison.js';
import { formatFraction, formatReturnLoss, formatArea } from './words.js';

export interface Recommendation {
  /** Null if the load is better left as it is. */
  readonly topology: TopologyId | null;
  /** One sentence. */
  readonly reason: string;
}

/** Differences smaller than these do not decide. */
const NEAR = { yield: 0.02, lossDb: 0.5, returnLossDb: 0.1, bandwidth: 0.005 };

/** First a board must work, then deliver its power, then hold its match widely; then be small. */
export function recommend(
  networks: readonly Network[],
  yields: Yields = {},
  bareDb = 0,
): Recommendation {
  const likelyDb = Math.max(
    ...networks.map((each) => yields[each.topology]?.likelyReturnLossDb ?? reachedDb(each)),
  );
  if (bareDb >= Math.max(likelyDb, at(networks, 0).bandwidth.returnLossDb)) {
    return {
      topology: null,
      reason: `Build no network: the load is at ${formatReturnLoss(bareDb)} already, and with one, a board can be relied on for only ${formatReturnLoss(likelyDb)}.`,
    };
  }

  const yieldOf = ({ topology }: Network) => yields[topology]?.share ?? 1;
  const widthOf = ({ band, bandwidth }: Network) => band?.returnLossDb ?? bandwidth.fraction;
  const leading = (among: readonly Network[], merit: (network: Network) => number, margin = 0) =>
    among.filter((network) => merit(network) >= Math.max(...among.map(merit)) - margin);

  const reaching = networks.filter((each) => reachedDb(each) >= each.bandwidth.returnLossDb);
  if (reaching.length === 0) return closestOf(networks);

  const reliable = leading(reaching, yieldOf, NEAR.yield);
  const efficient = leading(reliable, ({ lossDb }) => -lossDb, NEAR.lossDb);
  const wide = leading(
    efficient,
    widthOf,
    at(networks, 0).band ? NEAR.returnLossDb : NEAR.bandwidth,
  );
  const best = at(
    leading(wide, ({ areaMm2 }) => -areaMm2),
    0,
  );

  const { topology, title, band, bandwidth, areaMm2, lossDb } = best;
  const leads = (merit: (network: Network) => number) =>
    networks.every((other) => other === best || merit(other) < merit(best));
  const merits = [
    leads(yieldOf) && 'the best yield',
    leads(widthOf) &&
      (band
        ? `the best worst case in the band (${formatReturnLoss(band.returnLossDb)})`
        : `the widest ${bandwidth.returnLossDb} dB band (${formatFraction(bandwidth)})`),
    leads((each) => -each.areaMm2) && `the smallest footprint (${formatArea(areaMm2)} mm²)`,
    leads((each) => -each.lossDb) && `the least loss (${lossDb.toFixed(2)} dB)`,
  ].filter((merit) => merit !== false);

  const why =
    networks.length === 1
      ? 'it is the only network here'
      : `it has ${formatList(merits, 'and') || 'the best balance of yield, loss and bandwidth'}`;
  const share = yields[topology]?.share;
  const odds =
    share === undefined
      ? ''
      : `, ${share < 0.9 ? 'though only' : 'and'} ${formatPercent(share, share > 0.99 && share < 1 ? 1 : 0)} of its boards are predicted to reach ${bandwidth.returnLossDb} dB`;
  return { topology, reason: `Build the ${title.toLowerCase()}: ${why}${odds}.` };
}

function closestOf(networks: readonly Network[]): Recommendation {
  const closest = minBy(networks, (each) => -reachedDb(each)) ?? at(networks, 0);
  const { topology, title, band, bandwidth } = closest;
  const goal = `${bandwidth.returnLossDb} dB${band ? ' over the band' : ''}`;
  const result = formatReturnLoss(reachedDb(closest));
  return {
    topology,
    reason: `No network reaches ${goal}; the ${title.toLowerCase()} comes closest, at ${result}.`,
  };
}
