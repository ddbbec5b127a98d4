import * as fs from 'node:fs';
import { dirname, resolve } from 'node:path';

export type Move = readonly [from: string, to: string];

/** If any move fails, those before it are undone. */
export function moveAll(moves: readonly Move[]): void {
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
export function removeEmpty(folder: string, stop: string): void {
  try {
    for (let path = folder; path !== stop; path = dirname(path)) fs.rmdirSync(path);
  } catch {
    // Something of the user's is in it, so it stays.
  }
}
