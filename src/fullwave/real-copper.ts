import type { Hertz, Ohms } from '../common/units.js';
import type { Substrate } from '../microstrip/substrate.js';
import { networkTwoPort } from '../realization/circuit.js';
import { linesAt } from '../realization/conditions.js';
import type { StripNetwork } from '../realization/strip-network.js';
import { add, scale, sub } from '../rf/complex.js';
import type { Model } from '../rf/ends.js';
import { fromSParameters, toSParameters, type SParameters } from '../rf/two-port.js';
import type { Simulation } from './simulation.js';
import { simulatedSubstrate } from './structure.js';

/**
 * The simulated network on its real laminate. The sheet matches the real feed line in the middle
 * of the band; what thickness and loss do beyond that is the circuit model's difference between
 * the two laminates. So a simulation neither tests that correction nor tunes it away.
 */
export function onRealCopper(
  { plan, scatteringAt }: Simulation,
  network: StripNetwork,
  substrate: Substrate,
): Model {
  const predicted = (laminate: Substrate, frequency: Hertz): SParameters & { z0: Ohms } => {
    const lineOf = linesAt(laminate, frequency);
    const { z0 } = lineOf(network.feedWidthMm);
    return { ...toSParameters(networkTwoPort(network, lineOf), z0), z0 };
  };
  return (frequency) => {
    const real = predicted(substrate, frequency);
    const sheet = predicted(simulatedSubstrate(plan.structure, frequency), frequency);
    const { s11, s12, s21, s22 } = scatteringAt(frequency);
    return fromSParameters(
      {
        s11: add(s11, sub(real.s11, sheet.s11)),
        s21: add(scale(add(s21, s12), 0.5), sub(real.s21, sheet.s21)),
        s22: add(s22, sub(real.s22, sheet.s22)),
      },
      real.z0,
    );
  };
}
