import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { stripmatch } from '../support/cli.js';

const FOLDER = resolve('test/fixtures/format-1');

it.each(['design.yaml', 'design.json'])('opens %s of format 1 whole', (name) => {
  const { status, stdout } = stripmatch(['design', `${FOLDER}/${name}`, '--out', 'out', '--json']);
  expect(status).toBe(0);
  expect(JSON.parse(stdout).request).toMatchObject(
    JSON.parse(readFileSync(`${FOLDER}/design.json`, 'utf8')).request,
  );
});
