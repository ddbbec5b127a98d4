import { DesignError } from '../common/errors.js';
import { formatFrequency, formatMm, round } from '../common/format.js';
import { remembered } from '../common/remembered.js';
import { fromMm, toMm, type Hertz, type Ohms } from '../common/units.js';
import { analyseLine, higherModeCutoff, synthesiseLine } from '../microstrip/line.js';
import { isSingleMode } from '../microstrip/range.js';
import { substrateOf, type Laminate, type Substrate } from '../microstrip/substrate.js';
import type { Ends, Model } from '../rf/ends.js';
import { cascade, reversed, type TwoPort } from '../rf/two-port.js';
import { networkTwoPort, type LineOf } from './circuit.js';
import type { StripNetwork } from './strip-network.js';

/** What a fab can etch and drill. */
export interface CopperRules {
  readonly minWidthMm: number;
  readonly minSpaceMm: number;
  readonly minDrillMm: number;
  readonly minRingMm: number;
}

/** A laminate at the design frequency, with its z0 line. */
export interface Medium {
  readonly laminate: Laminate;
  readonly substrate: Substrate;
  readonly frequencyHz: Hertz;
  readonly z0: Ohms;
  readonly feedWidthMm: number;
  readonly lineOf: LineOf;
  readonly rules: CopperRules;
}

/** All that turns an ideal network into copper. */
export interface Conditions extends Medium {
  /** At the reference planes. */
  readonly ends: Ends;
  readonly fixture?: Fixture | undefined;
  /** Adds the circuit model's error, where a field solver has found it. */
  readonly correct?: Correction | undefined;
}

export type Correction = (twoPort: TwoPort, frequency: Hertz) => TwoPort;

/** Launches that stand between the network and the real source and load, as on an inline board. */
export interface Fixture {
  /** At the connectors. */
  readonly ends: Ends;
  /** From either connector to its reference plane. */
  readonly launch: Model;
  /** How much of a launch is strip on the laminate, and so shares its tolerances. */
  readonly stripMm: number;
}

/** A network as the real source and load meet it, which is what its figures are of. */
export function inUse(
  modelled: Model,
  { ends, fixture, correct }: Conditions,
): { model: Model; ends: Ends } {
  const network: Model = correct ? (f) => correct(modelled(f), f) : modelled;
  if (!fixture) return { model: network, ends };
  const { launch } = fixture;
  return { model: (f) => cascade(launch(f), network(f), reversed(launch(f))), ends: fixture.ends };
}

/** Dimensions are drawn to a tenth of a micrometre. */
export const drawn = (mm: number): number => round(mm, 4);

/** Refuses a laminate that has no usable z0 line, since every network needs one. */
export function mediumOf(
  laminate: Laminate,
  frequencyHz: Hertz,
  z0: Ohms,
  rules: CopperRules,
): Medium {
  const substrate = substrateOf(laminate);
  const feed = synthesiseLine(substrate, z0, frequencyHz);
  if (!feed) {
    throw new DesignError(`No strip on this laminate is a ${z0} ohm line. Choose another --z0.`);
  }
  const feedWidthMm = drawn(toMm(feed.width));
  const line = `A ${z0} ohm line on this laminate is ${formatMm(feedWidthMm)} wide`;
  if (feedWidthMm < rules.minWidthMm) {
    throw new DesignError(
      `${line}, under the minimum width of ${formatMm(rules.minWidthMm)}. Use a thicker laminate, or lower --min-width.`,
    );
  }
  if (!isSingleMode(feed)) {
    throw new DesignError(
      `${line} and carries a second mode from ${formatFrequency(higherModeCutoff(feed), 3)}, ` +
        `so it is no single-mode line at ${formatFrequency(frequencyHz)}. Use a thinner laminate.`,
    );
  }
  const lineOf = linesAt(substrate, frequencyHz);
  return { laminate, substrate, frequencyHz, z0, feedWidthMm, lineOf, rules };
}

export const linesAt = (substrate: Substrate, frequency: Hertz): LineOf =>
  remembered((widthMm: number) => analyseLine(substrate, fromMm(widthMm), frequency));

export const copperModel =
  (network: StripNetwork, substrate: Substrate): Model =>
  (frequency) =>
    networkTwoPort(network, linesAt(substrate, frequency));
