import { buildAll } from '../../build.js';

/** Tests of the command run the bundle that users run, so it must be fresh. */
export const setup = () => buildAll();
