import { DesignError } from '../common/errors.js';
import { significant } from '../common/format.js';
import type { MeshDensity } from './density.js';
import { planSimulation, type Plan } from './plan.js';
import type { Recording } from './recording.js';
import { readSimulation, type Simulation } from './simulation.js';
import type { Structure } from './structure.js';

/** Runs a plan's two jobs, or finds that they have been run. */
export type Solver = (plan: Plan) => Promise<readonly [Recording, Recording]>;

const MAX_UNSETTLED = 0.003;
const MAX_UNPHYSICAL = 0.03;
const STRETCHES = [1, 2, 4];

/** A simulation that has settled and is passive and reciprocal, or else an error. */
export async function simulateStructure(
  structure: Structure,
  density: MeshDensity,
  solver: Solver,
): Promise<Simulation> {
  for (const stretch of STRETCHES) {
    const plan = planSimulation(structure, density, stretch);
    const simulation = readSimulation(plan, await solver(plan));
    const { unsettled, nonReciprocal, gain } = simulation.flaws;
    if (!(unsettled <= MAX_UNSETTLED)) continue;
    const unphysical = Math.max(nonReciprocal, gain);
    if (unphysical <= MAX_UNPHYSICAL) return simulation;
    throw new DesignError(
      `On the ${density} mesh the result is not ${gain > nonReciprocal ? 'passive' : 'reciprocal'} (by ${significant(unphysical, 2)}), so it was not used. ` +
        'Radiation that reaches the probes does this; use a thinner laminate.',
    );
  }
  throw new DesignError(
    `On the ${density} mesh the fields had not settled after ${Math.max(...STRETCHES)} times the usual run, so there is no result. Try another --mesh or another solution.`,
  );
}
