import { expect, it } from 'vitest';
import { bandwidthOf } from '../../src/analysis/bandwidth.js';
import { idealTwoPort } from '../../src/matching/ideal-lines.js';
import { solveTopology } from '../../src/matching/solve.js';
import { TOPOLOGIES } from '../../src/matching/topologies.js';
import { complex } from '../../src/rf/complex.js';
import { endsOf } from '../../src/rf/termination.js';
import { THROUGH } from '../../src/rf/two-port.js';
import { problemFor } from '../support/ideal.js';

const constant = (re, im) => ({ kind: 'constant', impedance: complex(re, im), extension: 0 });

it("gives the bands of the paper's Figure 4", () => {
  // Recomputed independently on a grid of this step, as the last points inside each band.
  const GRID = 1e-4;
  const published = [
    [0.3055, 1.6945, 0.7993, 1.2007],
    [0.82, 1.18, 0.9478, 1.0522],
    [0.9024, 1.0976, 0.9713, 1.0287],
    [0.814, 1.1377, 0.9513, 1.0448],
    [0.9016, 1.1906, 0.964, 1.0439],
    [0.9451, 1.0571, 0.9833, 1.0169],
    [0.99, 1.0126, 0.9968, 1.0034],
  ];
  const ends = endsOf(constant(50, 0), constant(75, -50), 50);
  const solutions = TOPOLOGIES.flatMap((topology) => solveTopology(topology, problemFor(75, -50)));
  const found = solutions.map(({ elements }) =>
    [10, 20].flatMap((db) => {
      const { lowHz, highHz } = bandwidthOf((f) => idealTwoPort(elements, f), ends, 1, db);
      return [Math.ceil(lowHz / GRID), Math.floor(highHz / GRID)];
    }),
  );
  expect(found).toEqual(published.map((row) => row.map((edge) => Math.round(edge / GRID))));
});

it('finds the edges of a series resonator where its reactance says', () => {
  const [henries, omega] = [1e-6, 2 * Math.PI * 1e9];
  const load = {
    kind: 'series',
    ohms: 50,
    henries,
    farads: 1 / (omega ** 2 * henries),
    extension: 0,
  };
  const { lowHz, highHz } = bandwidthOf(() => THROUGH, endsOf(constant(50, 0), load, 50), 1e9, 10);
  // A reflection of 10 dB needs a reactance of 100 / 3 ohm.
  expect((highHz - lowHz) / (100 / 3 / (2 * Math.PI * henries))).toBeCloseTo(1, 6);
});

it('stops at a narrow spike in a measured load, and at the end of its data', () => {
  const points = [
    [0.9e9, 0, 0],
    [1.05e9, 0, 0],
    [1.0501e9, 0.9, 0],
    [1.0502e9, 0, 0],
    [1.2e9, 0, 0],
  ];
  const ends = endsOf(constant(50, 0), { kind: 'measured', name: 'x', points, extension: 0 }, 50);
  const band = bandwidthOf(() => THROUGH, ends, 1e9, 20);
  expect(band).toMatchObject({ lowHz: 0.9e9, lowIsLimit: true, highIsLimit: false });
  expect(band.highHz).toBeCloseTo(1.05e9 + 1e5 / 9, -1);
});

it('is empty when the goal is missed at the design frequency', () => {
  const ends = endsOf(constant(50, 0), constant(200, 0), 50);
  expect(bandwidthOf(() => THROUGH, ends, 1e9, 10)).toMatchObject({
    lowHz: 1e9,
    highHz: 1e9,
    fraction: 0,
  });
});
