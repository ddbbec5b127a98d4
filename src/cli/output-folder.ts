import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../common/errors.js';
import type { File } from '../design/file.js';
import { fileError } from './files.js';
import {
  hashOf,
  manifestOf,
  readManifest,
  subfoldersIn,
  MANIFEST,
  type Entry,
} from './manifest.js';
import { moveAll, removeEmpty, type Move } from './move-files.js';

/** Where a file of ours goes if someone has edited it since. */
const KEPT = 'edited';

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

  add(files: readonly File[]): void {
    for (const [path, hash] of this.stage('', files)) this.hashes.set(path, hash);
  }

  /** As a folder with a manifest of its own, so that it can later be written again alone. */
  addFolder(name: string, files: readonly File[]): void {
    this.add([[`${name}/${MANIFEST}`, manifestOf(this.stage(name, files))]]);
  }

  /** Returns a warning for each file that was set aside. */
  commit(): string[] {
    const before = new Map(readManifest(join(this.folder, this.manifest)));
    const after = new Map(this.hashes);
    const wholeFolders: Move[] = [];
    for (const name of subfoldersIn([...before.keys(), ...after.keys()])) {
      const listing = `${name}/${MANIFEST}`;
      const [old, staged] = [join(this.folder, name), join(this.staging, 'new', name)];
      const oldEntries = before.has(listing) ? readManifest(join(old, MANIFEST), name) : [];
      if (!this.holdsOnly(name, oldEntries)) {
        for (const [path, hash] of oldEntries) before.set(path, hash);
        for (const [path, hash] of readManifest(join(staged, MANIFEST), name))
          after.set(path, hash);
        continue;
      }
      // One move for a whole design keeps a long batch from listing its every file here.
      if (fs.existsSync(old)) wholeFolders.push([old, join(this.staging, 'old', name)]);
      if (after.delete(listing)) wholeFolders.push([staged, old]);
      before.delete(listing);
    }

    const { moves, warnings } = this.clearWay(before, after);
    fs.writeFileSync(join(this.staging, MANIFEST), manifestOf([...this.hashes]));
    moveAll([
      ...wholeFolders,
      ...moves,
      ...[...after.keys()].map((path): Move => [
        join(this.staging, 'new', path),
        join(this.folder, path),
      ]),
      [join(this.staging, MANIFEST), join(this.folder, this.manifest)],
    ]);
    for (const path of [...before.keys()].filter((each) => !after.has(each))) {
      removeEmpty(resolve(this.folder, dirname(path)), resolve(this.folder));
    }
    fs.rmSync(this.staging, { recursive: true, force: true });
    return warnings;
  }

  /** Leaves the folder as it was before. */
  discard(): void {
    fs.rmSync(this.staging, { recursive: true, force: true });
    if (this.made !== undefined) removeEmpty(resolve(this.folder), dirname(this.made));
  }

  private stage(subfolder: string, files: readonly File[]): Entry[] {
    return files.map(([path, contents]) => {
      const staged = join(this.staging, 'new', subfolder, path);
      fs.mkdirSync(dirname(staged), { recursive: true });
      fs.writeFileSync(staged, contents);
      return [path, hashOf(contents)];
    });
  }

  /** Whether a subfolder is absent, or holds nothing but these files as we wrote them. */
  private holdsOnly(name: string, entries: readonly Entry[]): boolean {
    const path = join(this.folder, name);
    const stats = fs.lstatSync(path, { throwIfNoEntry: false });
    if (!stats?.isDirectory()) return !stats;
    const files = fs
      .readdirSync(path, { recursive: true, withFileTypes: true })
      .filter((entry) => !entry.isDirectory());
    return (
      entries.length > 0 &&
      files.length === entries.length + 1 &&
      entries.every(([file, hash]) => this.stateOf(file, [hash]) === 'ours')
    );
  }

  /** The moves that take the old files away. Throws if a file of the user's is in the way. */
  private clearWay(
    before: ReadonlyMap<string, string>,
    after: ReadonlyMap<string, string>,
  ): { moves: Move[]; warnings: string[] } {
    const moves: Move[] = [];
    const warnings: string[] = [];
    const keptFolder = this.unusedName(KEPT);
    for (const path of new Set([...before.keys(), ...after.keys()])) {
      const state = this.stateOf(path, [before.get(path), after.get(path)]);
      const place = join(this.folder, path);
      if (state === 'foreign' && after.has(path)) {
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
    return { moves, warnings };
  }

  private stateOf(
    path: string,
    [recorded, coming]: readonly (string | undefined)[],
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
    if (hash === recorded || hash === coming || path.endsWith(MANIFEST)) return 'ours';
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
