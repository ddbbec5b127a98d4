import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { env } from 'node:process';
import { chromium } from 'playwright-core';

export function launchChromium() {
  const executablePath = env.PATH.split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find(existsSync);
  if (!executablePath) throw new Error('chromium is not on PATH. .ci/run installs it.');
  return chromium.launch({
    executablePath,
    args: ['--disable-background-networking', '--disable-component-update'],
  });
}
