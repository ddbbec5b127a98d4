import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { PAPER_FLAGS, scratch, stripmatch } from '../support/cli.js';

const ONE_BOARD = `design ${PAPER_FLAGS} --topology series --no-panel --no-report`;

it('passes a zip that holds one design, under names that fabs know', () => {
  const { cwd } = stripmatch(ONE_BOARD);
  const names = Object.keys(unzipSync(readFileSync(join(cwd, 'out/series/gerbers.zip'))));
  expect(
    names
      .map((name) => name.split('.').at(-1))
      .sort()
      .join(' '),
  ).toBe('drl gbl gbrjob gbs gko gtl gto gts md');
  expect(stripmatch('check out/series/gerbers.zip', cwd)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^pass/),
  });
});

it('exits with 1 and gives the place of a violation', () => {
  const { cwd } = stripmatch(ONE_BOARD);
  const path = join(cwd, 'out/series/board/series-PTH.drl');
  writeFileSync(path, readFileSync(path, 'utf8').replace('C0.400', 'C0.100'));
  const { status, stdout } = stripmatch('check out', cwd);
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /FAIL {2}out.series.board\n +drill: the hole is 0.1 mm.* at x \d+\.\d+, y \d+\.\d+ mm/,
  );
});

it('passes a board whose line ends an editor has changed', () => {
  const { cwd } = stripmatch(ONE_BOARD);
  const path = join(cwd, 'out/series/board/series-PTH.drl');
  writeFileSync(path, readFileSync(path, 'utf8').trim().replaceAll('\n', ' \r'));
  expect(stripmatch('check out', cwd).status).toBe(0);
});

it('uses the rules that a board was drawn to, unless given others', () => {
  const { cwd } = stripmatch(`${ONE_BOARD} --fab jlcpcb`);
  expect(JSON.parse(stripmatch('check out --json', cwd).stdout)).toMatchObject({
    passed: true,
    boards: [{ rules: expect.stringMatching(/^JLCPCB \(width 0.127/) }, {}],
  });
  expect(stripmatch('check out --fab safe', cwd).stdout).toMatch(/edge: /);
});

it('design writes no zip for a board that fails', () => {
  const cwd = scratch();
  const connector = JSON.parse(stripmatch('templates amphenol-132289').stdout);
  writeFileSync(join(cwd, 'cramped.json'), JSON.stringify({ ...connector, groundOffsetMm: 1.55 }));
  const { status, stderr } = stripmatch(`${ONE_BOARD} --connector cramped.json`, cwd);
  expect([
    status,
    existsSync(join(cwd, 'out/series/board')),
    existsSync(join(cwd, 'out/series/gerbers.zip')),
  ]).toEqual([1, true, false]);
  expect(stderr).toMatch(/fails its check, so it has no zip. First, space/);
});

it.each([
  ['nothing', /does not exist/],
  ['.', /holds no board/],
  ['note.zip', /not a zip/],
])('refuses %s', (path, message) => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'note.zip'), 'hello');
  expect(stripmatch(`check ${path}`, cwd)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
