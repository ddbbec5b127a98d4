import type { Network } from '../analysis/network.js';
import { DesignError } from '../common/errors.js';
import { simulatedBand, simulatedModel, type Simulated } from '../fullwave/record.js';
import type { Request } from '../input/request.js';
import { settingsOf } from '../input/saved-request.js';
import { defectOf } from '../realization/buildable.js';
import type { Conditions } from '../realization/conditions.js';
import { reflectionThrough, within } from '../rf/ends.js';
import { returnLossDb } from '../rf/reflection.js';
import { candidateOf } from './choose.js';

/**
 * Names all that decides the copper and its match. Saved designs hold this value, so what goes
 * into it, and in which order, must never change.
 */
export function fingerprintOf(request: Request): string {
  const { load, extension, source, sourceExtension, freq, band } = settingsOf(request);
  const { z0, stub, balanced, spacing, compensation, laminate, fab, connector, board } = request;
  const { er, tand, erFrequencyHz, heightMm, thicknessMm, roughnessMm } = laminate;
  const { signalPadMm, groundPadMm, groundOffsetMm, delayPs } = connector;
  const text = JSON.stringify([
    [load, extension, source, sourceExtension, freq, band],
    [z0, stub, balanced, spacing, compensation],
    [er, tand, erFrequencyHz, heightMm, thicknessMm, roughnessMm],
    [fab.minWidthMm, fab.minSpaceMm, fab.minDrillMm, fab.minRingMm],
    board === 'inline' && [signalPadMm, groundPadMm, groundOffsetMm, delayPs, fab.minEdgeMm],
  ]);
  // FNV-1a, 32 bits.
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

/** The network with the copper that a solver ran, and perhaps tuned, if it is this solution's. */
export function withSimulation(
  network: Network,
  request: Request,
  conditions: Conditions,
): Network {
  const { topology, number, solution } = network;
  const record = request.fullWave?.networks.find(
    (each) => each.topology === topology && each.solution === number,
  );
  if (!record) return network;

  const copper = { feedWidthMm: record.feedWidthMm, strips: record.strips };
  const band = simulatedBand(record);
  const fault =
    faultOf(record, network) ??
    defectOf(copper, conditions) ??
    (within(band, request.frequencyHz) ? undefined : 'it misses the design frequency');
  if (fault) {
    throw new DesignError(
      `The full-wave record of ${topology} cannot be used: ${fault}. Remove fullWave from the design file.`,
    );
  }
  const model = simulatedModel(record, request.z0);
  const candidate = candidateOf(number, solution, { copper }, request, conditions);
  return {
    ...network,
    ...candidate,
    band: candidate.band &&
      network.band && { ...network.band, returnLossDb: candidate.band.returnLossDb },
    simulation: {
      model,
      band,
      returnLossDb: returnLossDb(reflectionThrough(model, conditions.ends, request.frequencyHz)),
      tuned: record.tuned,
      mesh: record.mesh,
    },
  };
}

function faultOf({ strips }: Simulated, { title }: Network): string | undefined {
  const flanked = (i: number) => strips[i - 1]?.kind === 'line' && strips[i + 1]?.kind === 'line';
  return strips.every(({ kind }, i) => kind === 'line' || flanked(i))
    ? undefined
    : `it is not a ${title.toLowerCase()}`;
}
