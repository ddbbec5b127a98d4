import {
  performanceOf,
  type Candidate,
  type Network,
  type PassedOver,
} from '../analysis/network.js';
import { yieldOf } from '../analysis/yield.js';
import { InputError } from '../common/errors.js';
import { minBy } from '../common/numeric.js';
import type { Request } from '../input/request.js';
import type { Problem, Solution, Topology } from '../matching/network.js';
import type { TopologyId } from '../matching/topologies.js';
import type { Conditions } from '../realization/conditions.js';
import { realizeTopology } from '../realization/realize.js';
import type { DrawnNetwork } from '../realization/textbook.js';
import { bandReturnLossDb, tuneForBand } from '../realization/tune-band.js';
import { yieldSettingsOf } from './conditions.js';

/** A topology that has no copper, and why. */
export interface Refusal {
  readonly topology: TopologyId;
  readonly title: string;
  readonly reason: string;
  readonly others: readonly PassedOver[];
}

export const problemOf = (
  { z0, stub, balanced, spacing }: Request,
  { ends, frequencyHz }: Conditions,
): Problem => ({
  load: ends.load(frequencyHz),
  source: ends.source(frequencyHz),
  z0,
  stub,
  balanced,
  spacing,
});

export function candidateOf(
  number: number,
  solution: Solution<TopologyId>,
  { copper, centred = copper }: { copper: DrawnNetwork; centred?: DrawnNetwork },
  { band, returnLossDb }: Request,
  conditions: Conditions,
): Candidate {
  return {
    number,
    solution,
    copper,
    ...performanceOf(copper, conditions, returnLossDb),
    band: band && {
      ...band,
      returnLossDb: bandReturnLossDb(copper, band, conditions),
      centredReturnLossDb: bandReturnLossDb(centred, band, conditions),
    },
  };
}

interface Ranking {
  /** Lower is better. */
  readonly cost: (candidate: Candidate, request: Request, conditions: Conditions) => number;
  readonly loser: string;
}

const RANKINGS: Record<Request['rank'], Ranking> = {
  length: { cost: ({ solution }) => solution.totalLength, loser: 'it is longer' },
  area: { cost: ({ areaMm2 }) => areaMm2, loser: 'it takes more area' },
  bandwidth: {
    cost: ({ band, bandwidth }) => -(band?.returnLossDb ?? bandwidth.fraction),
    loser: 'it is narrower in band',
  },
  yield: {
    cost: ({ copper }, request, conditions) => {
      // Where every board passes, the margin decides.
      const { share, likelyReturnLossDb } = yieldOf(copper, conditions, yieldSettingsOf(request));
      return -(share + 1e-9 * likelyReturnLossDb);
    },
    loser: 'it is more sensitive to tolerances',
  },
};

/** Builds each of a topology's solutions, and takes the one asked for or the best by its rank. */
export function chooseNetwork(
  topology: Topology<TopologyId>,
  request: Request,
  conditions: Conditions,
): Network | Refusal {
  const { id, title } = topology;
  const { band, compensation, rank, solutions } = request;
  const attempts = realizeTopology(
    topology,
    problemOf(request, conditions),
    conditions,
    compensation,
  );
  const picked = solutions[id];
  if (picked !== undefined && picked > attempts.length) {
    const count = attempts.length === 1 ? 'only one solution' : `${attempts.length} solutions`;
    throw new InputError(
      `For this load ${id} has ${count}, so there is no solution ${picked}. Lower --solution.`,
      'solution',
    );
  }

  const loser = picked ? `solution ${picked} was asked for` : RANKINGS[rank].loser;
  const all = attempts.map((attempt, i): PassedOver => {
    const { solution } = attempt;
    if (!attempt.built)
      return { number: i + 1, solution, reason: attempt.reason, candidate: undefined };
    const centred = attempt.network;
    const copper = band && compensation ? tuneForBand(centred, band, conditions) : centred;
    const candidate = candidateOf(i + 1, solution, { copper, centred }, request, conditions);
    return { number: i + 1, solution, reason: loser, candidate };
  });

  const eligible = all.filter(({ number }) => number === (picked ?? number));
  const candidates = eligible.flatMap(({ candidate }) => candidate ?? []);
  const chosen =
    candidates.length > 1
      ? minBy(candidates, (each) => RANKINGS[rank].cost(each, request, conditions))
      : candidates[0];
  const others = all.filter(({ number }) => number !== chosen?.number);
  if (chosen) return { topology: id, title, ...chosen, others };

  const reasons = [...new Set(eligible.map(({ reason }) => reason))].join('; otherwise ');
  const wayOut = all.some(({ candidate }) => candidate)
    ? 'Choose another --solution.'
    : wayOutOf(reasons);
  return { topology: id, title, reason: `${title} cannot be built: ${reasons}. ${wayOut}`, others };
}

function wayOutOf(reasons: string): string {
  const tried = 'No lead or added half wavelength helps.';
  if (reasons.includes('past the limit')) return 'At this frequency, use lumped parts.';
  if (reasons.includes('minimum width'))
    return `${tried} Try a thicker laminate or a lower --min-width.`;
  return reasons.includes('single-mode')
    ? `${tried} Try a thinner laminate.`
    : `${tried} Try another laminate or network.`;
}
