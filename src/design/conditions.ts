import type { YieldSettings } from '../analysis/yield.js';
import type { Request } from '../input/request.js';
import { mediumOf, type Conditions } from '../realization/conditions.js';
import { endsOf } from '../rf/termination.js';

export function conditionsOf(request: Request): Conditions {
  const { laminate, frequencyHz, z0, fab, source, load } = request;
  return { ...mediumOf(laminate, frequencyHz, z0, fab), ends: endsOf(source, load, z0) };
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
