import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { python, written } from './tools.js';

const { folder, summary } = written({ panel: false });
const [headings, ...rows] = readFileSync(join(folder, 'sweep.csv'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => line.split(','));

it.each(summary.networks.map((network) => [network.topology, network]))(
  'scikit-rf reads the %s sweeps, and finds our match and band',
  (topology, { bandwidth }) => {
    const theirs = python('read_sweeps.py', join(folder, topology), '2.45e9', '75-50j');
    expect(theirs.returnLossDb).toBeGreaterThan(50);
    expect(theirs.largestGain).toBeLessThan(1);
    expect(theirs.launchLossDb).toBeGreaterThan(0);

    const inBand = Object.entries(theirs.ended).filter(
      ([f]) => f >= bandwidth.lowHz && f <= bandwidth.highHz,
    );
    expect(inBand.length).toBeGreaterThan(20);
    for (const [, db] of inBand) expect(db).toBeGreaterThan(10);

    const column = headings.indexOf(`${topology}_return_loss_db`);
    for (const row of rows.filter((each) => each[column] < 50))
      expect(theirs.matched[row[0]]).toBeCloseTo(Number(row[column]), 2);
  },
);
