import type { Network } from '../analysis/network.js';
import { DesignError } from '../common/errors.js';
import type { Request } from '../input/request.js';
import { isMatched } from '../matching/solve.js';
import { TOPOLOGIES } from '../matching/topologies.js';
import type { Conditions } from '../realization/conditions.js';
import { TARGET_RETURN_LOSS_DB } from '../realization/re-solve.js';
import { everyFrequencyIn, worstReturnLossDb } from '../rf/band.js';
import { endsOf } from '../rf/termination.js';
import { THROUGH } from '../rf/two-port.js';
import { chooseNetwork, problemOf, type Refusal } from './choose.js';
import { conditionsOf } from './conditions.js';
import { fingerprintOf, unusedTuning, withSimulation } from './simulated.js';
import { networkWarnings, requestWarnings } from './warnings.js';

export interface Design {
  readonly request: Request;
  readonly conditions: Conditions;
  /** Empty only if the load is already matched. */
  readonly networks: readonly Network[];
  /** With no network: at the design frequency, or the worst in the band. */
  readonly bareReturnLossDb: number;
  readonly refusals: readonly Refusal[];
  readonly warnings: readonly string[];
}

const ALREADY_MATCHED =
  'The load is already matched to the source, so it needs no network and none was drawn.';
const STALE_SIMULATION =
  'The full-wave results were for another load, frequency, laminate or fab, so they and any tuning were left out. Run stripmatch simulate again.';

/** From a request to drawn and assessed copper. Throws if not one network can be built. */
export function designNetworks(asked: Request): Design {
  const stale = asked.fullWave !== undefined && asked.fullWave.fingerprint !== fingerprintOf(asked);
  const request = stale ? { ...asked, fullWave: undefined } : asked;
  const conditions = conditionsOf(request);
  const bareDb = bareReturnLossDb(request);
  if (bareDb >= TARGET_RETURN_LOSS_DB) {
    return {
      request,
      conditions,
      bareReturnLossDb: bareDb,
      networks: [],
      refusals: [],
      warnings: [ALREADY_MATCHED],
    };
  }

  if (isMatched(problemOf(request, conditions))) {
    throw new DesignError(
      'The load is exactly matched at the centre of the band, which leaves no network to tune. Move the band a little, or design with --freq.',
    );
  }

  const outcomes = TOPOLOGIES.filter(({ id }) => request.topologies.includes(id)).map((topology) =>
    chooseNetwork(topology, request, conditions),
  );
  const refusals = outcomes.filter((outcome) => 'reason' in outcome);
  const networks = outcomes
    .filter((outcome) => 'copper' in outcome)
    .map((network) => withSimulation(network, request, conditions));
  if (networks.length === 0) throw new DesignError(refusals.map(({ reason }) => reason).join('\n'));

  const warnings = [
    ...(stale ? [STALE_SIMULATION] : networks.flatMap((network) => unusedTuning(network, request))),
    ...requestWarnings(request, conditions, bareDb),
    ...refusals.map(({ reason }) => reason),
    ...networks.flatMap((network) => networkWarnings(network, conditions)),
  ];
  return { request, conditions, bareReturnLossDb: bareDb, networks, refusals, warnings };
}

function bareReturnLossDb({ source, load, z0, band, frequencyHz }: Request): number {
  const ends = endsOf(source, load, z0);
  return worstReturnLossDb(
    () => THROUGH,
    ends,
    band ? everyFrequencyIn(band, ends) : [frequencyHz],
  );
}
