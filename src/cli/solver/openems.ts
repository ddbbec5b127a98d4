import { spawn } from 'node:child_process';
import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { DesignError } from '../../common/errors.js';
import { JOB_FILE } from './job-folder.js';

export const LOG_FILE = 'openems.log';

const NOT_INSTALLED =
  'There is no openEMS program on the PATH. Install it with "apt-get install openems" on Debian or ' +
  'Ubuntu, or from https://openems.de; or use --prepare to write the jobs for another machine.';

export interface RunOptions {
  readonly threads: number;
  readonly signal: AbortSignal;
  readonly onStart: () => void;
  readonly onStep: (step: number) => void;
}

/** Runs the job in `folder` until it ends or is aborted. Says how it failed, if it did. */
export function runOpenEms(
  folder: string,
  { threads, signal, onStart, onStep }: RunOptions,
): Promise<string | undefined> {
  return new Promise((resolve, reject) => {
    const log = openSync(join(folder, LOG_FILE), 'w');
    const child = spawn('openEMS', [JOB_FILE, `--numThreads=${threads}`], {
      cwd: folder,
      stdio: ['ignore', 'pipe', log],
      signal,
      killSignal: 'SIGKILL',
    });
    child.stdout?.setEncoding('utf8').on('data', (text: string) => {
      writeSync(log, text);
      for (const [, step] of text.matchAll(/Timestep:\s*(\d+) /g)) onStep(Number(step));
    });
    child.on('spawn', onStart);
    child.on('error', ({ code, message }: NodeJS.ErrnoException) => {
      if (signal.aborted) return;
      const other = `openEMS could not be started (${code ?? message}). Check that it runs from this shell.`;
      reject(new DesignError(code === 'ENOENT' ? NOT_INSTALLED : other));
    });
    child.on('close', (code, killer) => {
      closeSync(log);
      if (code === 0) resolve(undefined);
      else resolve(killer ? `was killed by ${killer}` : `exited with code ${String(code)}`);
    });
  });
}
