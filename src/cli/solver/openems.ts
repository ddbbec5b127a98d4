import { spawn } from 'node:child_process';
import { closeSync, openSync, writeSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { DesignError } from '../../common/errors.js';

export const JOB_FILE = 'job.xml';
export const LOG_FILE = 'openems.log';

/** Two runs go at once. On meshes of this size openEMS gains little from more threads than four. */
const THREADS = Math.min(4, Math.max(1, Math.floor(availableParallelism() / 2)));

const NOT_INSTALLED =
  'There is no openEMS program on the PATH. Install it with "apt-get install openems" on Debian or ' +
  'Ubuntu, or from https://openems.de; or use --prepare to write jobs for another machine.';

/** Runs the job in `folder` until it ends or is aborted. Says how it failed, if it did. */
export function runOpenEms(
  folder: string,
  signal: AbortSignal,
  onStep: (step: number) => void,
): Promise<string | undefined> {
  return new Promise((resolve, reject) => {
    const log = openSync(join(folder, LOG_FILE), 'w');
    const child = spawn('openEMS', [JOB_FILE, `--numThreads=${THREADS}`], {
      cwd: folder,
      stdio: ['ignore', 'pipe', log],
      signal,
      killSignal: 'SIGKILL',
    });
    child.stdout?.setEncoding('utf8').on('data', (text: string) => {
      writeSync(log, text);
      for (const [, step] of text.matchAll(/Timestep:\s*(\d+) /g)) onStep(Number(step));
    });
    child.on('error', (error: NodeJS.ErrnoException) => {
      if (signal.aborted) return;
      const missing = error.code === 'ENOENT';
      reject(
        new DesignError(
          missing
            ? NOT_INSTALLED
            : `openEMS could not be started (${error.code ?? error.message}). Check that it runs from this shell.`,
        ),
      );
    });
    child.on('close', (code, killer) => {
      closeSync(log);
      resolve(
        code === 0
          ? undefined
          : killer
            ? `was killed by ${killer}`
            : `exited with code ${String(code)}`,
      );
    });
  });
}
