import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { afterAll } from 'vitest';

export const MAIN = resolve('dist/cli/main.js');

export const PAPER_FLAGS = '--load 75-50j --freq 2.45GHz --substrate fr4';

const root = mkdtempSync(join(tmpdir(), 'stripmatch-test-'));
afterAll(() => rmSync(root, { recursive: true, force: true }));

export const scratch = () => mkdtempSync(join(root, 'case-'));

/** Runs the built command. A string is split at its spaces. */
export function stripmatch(words, cwd = scratch()) {
  const args = typeof words === 'string' ? words.split(' ') : words;
  const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1e8,
  });
  return { status, stdout, stderr, cwd };
}

/** Every file below a folder, by its path there. */
export const snapshot = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name))
      .map((path) => [relative(folder, path), readFileSync(path, 'latin1')]),
  );
