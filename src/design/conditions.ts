import type { YieldSettings } from '../analysis/yield.js';
import { remembered } from '../common/remembered.js';
import type { Request } from '../input/request.js';
import { launchModel, planLaunch, type Launch } from '../layout/board/launch.js';
import { mediumOf, type Conditions, type Medium } from '../realization/conditions.js';
import type { Ends } from '../rf/ends.js';
import { endsOf, type Termination } from '../rf/termination.js';
import { inputImpedance, reversed } from '../rf/two-port.js';

export const launchOf = ({ laminate, fab, connector }: Request, medium: Medium): Launch =>
  planLaunch({ medium, stackUp: laminate, fab, connector });

export function conditionsOf(request: Request): Conditions {
  const { laminate, frequencyHz, z0, fab, source, load, board } = request;
  const medium = mediumOf(laminate, frequencyHz, z0, fab);
  const ends = endsOf(source, load, z0);
  return {
    ...medium,
    ends:
      board === 'inline'
        ? throughLaunches(ends, launchOf(request, medium), !isPlain(source, z0))
        : ends,
  };
}

export const isPlain = (termination: Termination, z0: number): boolean =>
  termination.kind === 'constant' &&
  termination.impedance.re === z0 &&
  termination.impedance.im === 0;

/** What is screwed on to an inline board's connectors, as the network sees it at its planes. */
function throughLaunches(ends: Ends, launch: Launch, sourceToo: boolean): Ends {
  const model = launchModel(launch);
  const seen = (end: Ends['load']) =>
    remembered((frequency: number) => inputImpedance(reversed(model(frequency)), end(frequency)));
  return { ...ends, load: seen(ends.load), source: sourceToo ? seen(ends.source) : ends.source };
}

export const yieldSettingsOf = ({
  laminate,
  fab,
  trials,
  seed,
  returnLossDb,
  band,
}: Request): YieldSettings => ({
  limits: { ...laminate.tolerances, etchMm: fab.etchToleranceMm },
  trials,
  seed,
  goalDb: returnLossDb,
  band,
});
