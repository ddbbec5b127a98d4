import { DesignError } from '../common/errors.js';
import { significant } from '../common/format.js';
import type { MeshDensity } from './density.js';
import { jobXml, stepsFor } from './job.js';
import { meshOf, type Mesh } from './mesh.js';
import type { Structure } from './structure.js';

/** The two solver runs that give a structure's S-parameters. */
export interface Plan {
  readonly structure: Structure;
  readonly density: MeshDensity;
  readonly mesh: Mesh;
  readonly cells: number;
  /** Time steps in each run. */
  readonly steps: number;
  /** The openEMS input that drives port 1, and the one that drives port 2. */
  readonly jobs: readonly [string, string];
}

/** About 1 GB of memory. */
const MAX_CELLS = 8e6;
/** openEMS writes two lines of text a step, and rounds to single precision at each. */
const MAX_STEPS = 3e6;
/** Cells times steps: an hour or two of one core. */
const MAX_UPDATES = 1e12;

/** `stretch` lengthens the runs, for a structure that rings on. Refuses a mesh that is too large. */
export function planSimulation(structure: Structure, density: MeshDensity, stretch = 1): Plan {
  const mesh = meshOf(structure, density);
  const cells = mesh.x.length * mesh.y.length * mesh.z.length;
  const steps = stretch * stepsFor(structure, mesh);
  if (cells > MAX_CELLS || steps > MAX_STEPS || cells * steps > MAX_UPDATES) {
    const millions = (count: number) => `${significant(count / 1e6, 2)} million`;
    throw new DesignError(
      `The ${density} mesh would take ${millions(cells)} cells through ${millions(steps)} time steps; ` +
        `the limits are ${millions(MAX_CELLS)} cells, ${millions(MAX_STEPS)} steps and ${MAX_UPDATES / 1e9} billion cell updates. ` +
        (density === 'draft' || density === 'coarse'
          ? 'The wavelength is too long for such fine copper, which is where the circuit model is at its best: use its prediction.'
          : 'Try --mesh draft.'),
    );
  }
  const jobs = [jobXml(structure, mesh, 0, steps), jobXml(structure, mesh, 1, steps)] as const;
  return { structure, density, mesh, cells, steps, jobs };
}
