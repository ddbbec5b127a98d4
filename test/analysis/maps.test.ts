import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { footprintMap } from '../../src/analysis/maps.js';
import { idealReflection } from '../../src/matching/ideal-lines.js';
import { solveTopology } from '../../src/matching/solve.js';
import { TOPOLOGIES } from '../../src/matching/topologies.js';
import { complex } from '../../src/rf/complex.js';
import { impedanceOf } from '../../src/rf/reflection.js';
import { PAPER_FLAGS, stripmatch } from '../support/cli.js';
import { designFor } from '../support/design.js';
import { between, onChart, problemFor, residualReflection } from '../support/ideal.js';

it("reproduces the shares of the paper's Figures 2, 5 and 6", () => {
  const { fractions } = JSON.parse(stripmatch('map --grid 120 --json').stdout);
  expect(fractions).toEqual({
    solvable: expect.closeTo(0.5, 2),
    widestBand: expect.closeTo(0.25, 2),
    shortest: expect.closeTo(0.22, 2),
  });
});

it('finds the area of the solution space for a real source that is not z0', () => {
  // Two circles that touch where the source is, at a reflection of 1/3.
  const { fractions } = JSON.parse(stripmatch('map --source 100 --grid 120 --json').stdout);
  expect(fractions.solvable).toBeCloseTo((1 / 3) ** 2 + (2 / 3) ** 2, 2);
});

it("shares a folder with a design, each keeping the other's files", () => {
  const { cwd } = stripmatch(`design ${PAPER_FLAGS} --board none --no-report`);
  expect(stripmatch(`map ${PAPER_FLAGS} --grid 20 --out out`, cwd).status).toBe(0);
  stripmatch(`design ${PAPER_FLAGS} --board none --no-report`, cwd);
  expect(readdirSync(join(cwd, 'out'))).toEqual(
    expect.arrayContaining(['design.json', 'smallest-footprint.svg', 'series-shortest.svg']),
  );
});

it('maps the network that a design finds smallest', () => {
  const { cells } = footprintMap(problemFor(1), designFor().conditions, 6);
  for (const [row, column] of [
    [1, 1],
    [1, 4],
    [3, 3],
    [4, 2],
    [5, 2],
    [0, 3],
  ]) {
    const load = impedanceOf(complex((2 * column + 1) / 6 - 1, 1 - (2 * row + 1) / 6), 50);
    const [smallest] = designFor({ load, rank: 'area' }).networks.toSorted(
      (a, b) => a.areaMm2 - b.areaMm2,
    );
    expect(cells[6 * row + column]).toBe(smallest.topology);
  }
});

it('sweeps ideal lines by the fast path as by an independent cascade', () => {
  const check = (load, source, ratio) => {
    const problem = problemFor(load.re, load.im, { source });
    for (const { elements } of TOPOLOGIES.flatMap((topology) => solveTopology(topology, problem))) {
      const scaled = elements.map((element) => ({ ...element, length: element.length * ratio }));
      expect(idealReflection(elements, problem, ratio)).toBeCloseTo(
        residualReflection(scaled, load, source),
        8,
      );
    }
  };
  fc.assert(fc.property(onChart(0.9), onChart(0.5), between(0.1, 2), check), {
    seed: 12,
    numRuns: 50,
  });
});
