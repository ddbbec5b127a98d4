import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { File } from '../design/file.js';

/** Lists each file that we wrote in a folder, after its hash. Only those are ours to remove. */
export const MANIFEST = '.stripmatch';

export type Entry = readonly [path: string, hash: string];

export const hashOf = (contents: File[1]): string =>
  createHash('sha256').update(contents).digest('hex').slice(0, 32);

export const manifestOf = (entries: readonly Entry[]): string =>
  [
    '# Written by stripmatch, which replaces only these files.',
    ...entries.map(([path, hash]) => `${hash} ${path}`),
    '',
  ].join('\n');

/** A folder's entries, with those of the folders whose own manifests it lists. */
export function readManifest(folder: string, name: string): Entry[] {
  return entriesIn(join(folder, name)).flatMap((entry) => {
    const prefix = entry[0].slice(0, -MANIFEST.length);
    const nested = entry[0].endsWith(`/${MANIFEST}`) ? entriesIn(join(folder, entry[0])) : [];
    return [entry, ...nested.map(([path, hash]): Entry => [prefix + path, hash])];
  });
}

function entriesIn(file: string): Entry[] {
  const lines = existsSync(file) ? readFileSync(file, 'utf8').split(/\r?\n/) : [];
  return lines.flatMap((line): Entry[] => {
    const [, hash, path] = /^([\da-f]{32}) (.+)$/.exec(line) ?? [];
    const leavesFolder = path?.split(/[\\/]/).some((part) => /^\.*$|:/.test(part));
    return hash && path && !leavesFolder ? [[path, hash]] : [];
  });
}
