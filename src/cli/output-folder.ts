import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../common/errors.js';
import { inFolder, type File } from '../design/file.js';
import { fileError } from './files.js';

/** Lists each file that we wrote in a folder, after its hash. Only those are ours to remove. */
const MANIFEST = '.stripmatch';

/** Where a file of ours goes if someone has edited it since. */
const KEPT = 'edited';

const hashOf = (contents: File[1]): string =>
  createHash('sha256').update(contents).digest('hex').slice(0, 32);

const manifestOf = (hashes: readonly (readonly [path: string, hash: string])[]): string =>
  [
    '# Written by stripmatch, which replaces only these files.',
    ...hashes.map(([path, hash]) => `${hash} ${path}`),
    '',
  ].join('\n');

/**
 * Replaces what we wrote in a folder before, all at once or not at all. Files wait in a hidden
 * folder until `commit`, so a run of any size holds none of them in memory.
 */
export class OutputFolder {
  private readonly hashes = new Map<string, string>();
  private readonly staging: string;
  /** The outermost folder that had to be made for this one. */
  private readonly made: string | undefined;

  constructor(
    private readonly folder: string,
    private readonly manifest: string,
  ) {
    try {
      this.made = fs.mkdirSync(resolve(folder), { recursive: true });
      this.staging = fs.mkdtempSync(join(folder, `${MANIFEST}-`));
    } catch (error) {
      throw fileError(error, 'write', folder);
    }
  }

  add(files: Iterable<File>): void {
    for (const [path, contents] of files) {
      const staged = join(this.staging, 'new', path);
      fs.mkdirSync(dirname(staged), { recursive: true });
      fs.writeFileSync(staged, contents);
      this.hashes.set(path, hashOf(contents));
    }
  }

  /** As a folder with a manifest of its own, so that it can later be written again alone. */
  addFolder(name: string, files: readonly File[]): void {
    this.add(inFolder(name, files));
    const hashes = files.map(([path]) => [path, this.hashes.get(`${name}/${path}`) ?? ''] as const);
    this.add([[`${name}/${MANIFEST}`, manifestOf(hashes)]]);
  }

  /** Returns a warning for each file that was set aside. */
  commit(): string[] {
    const before = new Map(this.readManifest(''));
    const moves: Move[] = [];
    const warnings: string[] = [];
    const keptFolder = this.unusedName(KEPT);
    for (const path of new Set([...before.keys(), ...this.hashes.keys()])) {
      const state = this.stateOf(path, before.get(path));
      const place = join(this.folder, path);
      if (state === 'foreign' && this.hashes.has(path)) {
        throw new InputError(
          `${place} is in the way, and stripmatch has no record of writing it. Move it, or choose another folder with --out.`,
        );
      }
      if (state === 'ours') moves.push([place, join(this.staging, 'old', path)]);
      if (state === 'edited') {
        moves.push([place, join(keptFolder, path)]);
        warnings.push(`${place} had been edited, so it was moved to ${join(keptFolder, path)}.`);
      }
    }

    const inOwnFolder = (path: string) =>
      !path.endsWith(MANIFEST) && this.hashes.has(`${path.split('/', 1)[0] ?? ''}/${MANIFEST}`);
    fs.writeFileSync(
      join(this.staging, MANIFEST),
      manifestOf([...this.hashes].filter(([path]) => !inOwnFolder(path))),
    );
    moveAll([
      ...moves,
      ...[...this.hashes.keys()].map((path): Move => [
        join(this.staging, 'new', path),
        join(this.folder, path),
      ]),
      [join(this.staging, MANIFEST), join(this.folder, this.manifest)],
    ]);
    for (const path of before.keys()) if (!this.hashes.has(path)) this.removeEmptyParents(path);
    fs.rmSync(this.staging, { recursive: true, force: true });
    return warnings;
  }

  /** Leaves the folder as it was before. */
  discard(): void {
    fs.rmSync(this.staging, { recursive: true, force: true });
    if (this.made !== undefined) removeEmpty(resolve(this.folder), dirname(this.made));
  }

  /** The entries of the manifest at `prefix`, and of those that it lists. */
  private readManifest(prefix: string): (readonly [path: string, hash: string])[] {
    const path = join(this.folder, prefix, this.manifest);
    const lines = fs.existsSync(path) ? fs.readFileSync(path, 'utf8').split(/\r?\n/) : [];
    return lines.flatMap((line) => {
      const [, hash, file] = /^([\da-f]{32}) (.+)$/.exec(line) ?? [];
      if (!hash || !file || file.split(/[\\/]/).some((part) => /^\.*$|:/.test(part))) return [];
      const nested =
        prefix === '' && file.endsWith(`/${MANIFEST}`)
          ? this.readManifest(file.slice(0, -MANIFEST.length))
          : [];
      return [[prefix + file, hash] as const, ...nested];
    });
  }

  private stateOf(
    path: string,
    recorded: string | undefined,
  ): 'absent' | 'ours' | 'edited' | 'foreign' {
    const parts = path.split('/');
    for (let depth = 1; depth <= parts.length; depth++) {
      const stats = fs.lstatSync(join(this.folder, ...parts.slice(0, depth)), {
        throwIfNoEntry: false,
      });
      if (!stats) return 'absent';
      // A link could lead out of the folder.
      if (!(depth < parts.length ? stats.isDirectory() : stats.isFile())) return 'foreign';
    }
    const contents = fs.readFileSync(join(this.folder, path));
    const hash = hashOf(contents);
    if (hash === recorded || hash === this.hashes.get(path) || path.endsWith(MANIFEST))
      return 'ours';
    // A drawing copied in without its manifest still says who drew it.
    return recorded !== undefined || contents.subarray(0, 100).includes('by stripmatch')
      ? 'edited'
      : 'foreign';
  }

  private unusedName(name: string): string {
    for (let count = 1; ; count++) {
      const path = join(this.folder, count === 1 ? name : `${name}-${count}`);
      if (!fs.lstatSync(path, { throwIfNoEntry: false })) return path;
    }
  }

  private removeEmptyParents(path: string): void {
    removeEmpty(resolve(this.folder, dirname(path)), resolve(this.folder));
  }
}

type Move = readonly [from: string, to: string];

/** If any move fails, those before it are undone. */
function moveAll(moves: readonly Move[]): void {
  const undo: (() => void)[] = [];
  try {
    for (const [from, to] of moves) {
      const made = fs.mkdirSync(resolve(dirname(to)), { recursive: true });
      if (made !== undefined) undo.push(() => removeEmpty(resolve(dirname(to)), dirname(made)));
      fs.renameSync(from, to);
      undo.push(() => fs.renameSync(to, from));
    }
  } catch (error) {
    for (const step of undo.reverse()) step();
    throw error;
  }
}

/** Removes `folder` and its parents below `stop`, for as long as they are empty. */
function removeEmpty(folder: string, stop: string): void {
  try {
    for (let path = folder; path !== stop; path = dirname(path)) fs.rmdirSync(path);
  } catch {
    // Something of the user's is in it, so it stays.
  }
}

/**
 * Fills a folder through `fill`. On any failure, or on Ctrl-C, the folder is left as it was.
 * Each `kind` of output replaces only its own kind.
 */
export async function writeFolder(
  folder: string,
  fill: (output: OutputFolder) => void | Promise<void>,
  kind: 'design' | 'maps' = 'design',
): Promise<string[]> {
  const output = new OutputFolder(folder, kind === 'design' ? MANIFEST : `${MANIFEST}-${kind}`);
  // Signals are handled only between steps, so they cannot split a commit.
  const interrupted = (signal: NodeJS.Signals) => {
    output.discard();
    process.exit(signal === 'SIGINT' ? 130 : 143);
  };
  process.on('SIGINT', interrupted).on('SIGTERM', interrupted);
  try {
    await fill(output);
    return output.commit();
  } catch (error) {
    output.discard();
    throw fileError(error, 'write', folder);
  } finally {
    process.off('SIGINT', interrupted).off('SIGTERM', interrupted);
  }
}
