import type { Solution } from '../matching/network.js';
import type { TopologyId } from '../matching/topologies.js';
import { footprintOf, type Footprint } from '../realization/buildable.js';
import { copperModel, inUse, type Conditions, type Correction } from '../realization/conditions.js';
import type { DrawnNetwork } from '../realization/textbook.js';
import { abs2 } from '../rf/complex.js';
import { powerThrough, reflectionThrough, type Band, type Model } from '../rf/ends.js';
import { returnLossDb } from '../rf/reflection.js';
import { bandwidthOf, type Bandwidth } from './bandwidth.js';

/** What the circuit model predicts of drawn copper. */
export interface Performance extends Footprint {
  readonly narrowestMm: number;
  /** At the design frequency, as are the next two. */
  readonly returnLossDb: number;
  /** Of the power that enters the network, what it turns to heat or radiates. */
  readonly lossDb: number;
  /** The share of the source's available power that reaches the load. */
  readonly deliveredShare: number;
  readonly bandwidth: Bandwidth;
}

/** The worst return loss over the band that was asked for. */
export interface BandResult extends Band {
  readonly returnLossDb: number;
  /** The same, had the network been matched at the band's centre alone. */
  readonly centredReturnLossDb: number;
}

/** One solution, in copper. */
export interface Candidate extends Performance {
  /** Its place among its topology's solutions, from 1. */
  readonly number: number;
  readonly solution: Solution<TopologyId>;
  readonly copper: DrawnNetwork;
  readonly band: BandResult | undefined;
}

/** A solution that was not chosen. */
export interface PassedOver {
  readonly number: number;
  readonly solution: Solution<TopologyId>;
  readonly reason: string;
  /** If it can be built. */
  readonly candidate: Candidate | undefined;
}

/** What a full-wave solver found for the same copper. */
export interface Simulation {
  readonly model: Model;
  readonly band: Band;
  readonly returnLossDb: number;
  readonly tuned: boolean;
  readonly mesh: string;
  /** Tuned copper is off the circuit model's own match, so its band and yield need this. */
  readonly correct: Correction | undefined;
}

/** The chosen solution of one topology. */
export interface Network extends Candidate {
  readonly topology: TopologyId;
  readonly title: string;
  readonly others: readonly PassedOver[];
  readonly simulation?: Simulation;
}

/** The best that is known of the match: the worst in the band, or at the design frequency. */
export const reachedDb = ({ band, simulation, returnLossDb }: Network): number =>
  band?.returnLossDb ?? (simulation?.tuned ? simulation.returnLossDb : returnLossDb);

export function performanceOf(
  copper: DrawnNetwork,
  conditions: Conditions,
  goalDb: number,
): Performance {
  const { frequencyHz, substrate } = conditions;
  const { model, ends } = inUse(copperModel(copper, substrate), conditions);
  const reflection = reflectionThrough(model, ends, frequencyHz);
  const deliveredShare = powerThrough(model, ends, frequencyHz);
  return {
    ...footprintOf(copper),
    narrowestMm: Math.min(...copper.strips.map(({ widthMm }) => widthMm)),
    returnLossDb: returnLossDb(reflection),
    lossDb: Math.max(0, 10 * Math.log10((1 - abs2(reflection)) / deliveredShare)),
    deliveredShare,
    bandwidth: bandwidthOf(model, ends, frequencyHz, goalDb),
  };
}
