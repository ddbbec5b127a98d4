import { Buffer } from 'node:buffer';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { unzipSync } from 'fflate';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { launchChromium } from '../support/browser.js';
import { PAPER_FLAGS, scratch, snapshot, stripmatch } from '../support/cli.js';

const WORKBENCH = pathToFileURL(join(stripmatch('web').cwd, 'stripmatch.html')).href;
const LOAD_FILE = '# GHz S MA R 50\n2 0.45 -30\n2.4 0.42 -41\n2.5 0.41 -44\n3 0.36 -60\n';

let browser;
const surprises = [];

beforeAll(async () => (browser = await launchChromium()));
afterAll(() => browser.close());
afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  expect(surprises.splice(0)).toEqual([]);
});

/** Any error, dialog or request beyond the page itself fails the test. */
async function open(url = WORKBENCH, width = 1440) {
  const page = await browser.newPage({ viewport: { width, height: 900 } });
  page.on('pageerror', (error) => surprises.push(error.message));
  page.on('console', (message) => message.type() === 'error' && surprises.push(message.text()));
  page.on('dialog', (dialog) => surprises.push(dialog.message()));
  page.on(
    'request',
    (request) => /^(file|blob|data):/.test(request.url()) || surprises.push(request.url()),
  );
  await page.goto(url);
  return page;
}

const shows = (page, text) => page.locator('header p', { hasText: text }).waitFor();
const field = (page, label) => page.getByLabel(label, { exact: true });

async function downloaded(page, name) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name, exact: true }).click(),
  ]);
  return readFileSync(await download.path());
}

async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, contents]) => {
      const transfer = new globalThis.DataTransfer();
      transfer.items.add(new globalThis.File([contents], fileName));
      return transfer;
    },
    [name, text],
  );
  await page.dispatchEvent('.bench', 'drop', { dataTransfer });
}

describe('the workbench', () => {
  it("opens on the paper's example, and follows a drag and the arrow keys", async () => {
    const page = await open();
    await shows(page, '75 - j50 Ω to 50 Ω at 2.45 GHz on FR-4');
    const before = await page.locator('.layouts').innerHTML();
    const { x, y, width, height } = await page.locator('.surface').boundingBox();
    await page.locator('.handle').hover();
    await page.mouse.down();
    // A reflection of -0.2 + j0.4 is 25 + j25 ohm.
    await page.mouse.move(x + 0.4 * width, y + 0.3 * height, { steps: 8 });
    await page.mouse.up();
    await shows(page, /^2[45](\.\d)? \+ j2[45](\.\d)? Ω/);
    expect(await page.locator('.layouts').innerHTML()).not.toBe(before);
    await page.locator('.handle').press('Shift+ArrowDown');
    await shows(page, /^28\.\d \+ j19\.\d Ω/);
  });

  it("downloads a dropped file's design, byte for byte as its own command line writes it", async () => {
    const page = await open();
    await shows(page, '75 - j50');
    await drop(page, 'antenna.s1p', LOAD_FILE);
    await field(page, 'Frequency or band').fill('2.4..2.5GHz');
    await field(page, 'Laminate').selectOption('ro4003c');
    await field(page, 'Stubs').selectOption('short');
    await field(page, 'Test board').selectOption('dummy-load');
    await page.locator('.command', { hasText: 'dummy-load' }).waitFor();

    const cwd = scratch();
    writeFileSync(join(cwd, 'antenna.s1p'), LOAD_FILE);
    expect(
      stripmatch((await page.locator('.command').innerText()).replace('stripmatch ', ''), cwd)
        .status,
    ).toBe(0);
    const written = snapshot(join(cwd, 'out'));
    delete written['.stripmatch'];

    const whole = Object.entries(unzipSync(await downloaded(page, 'Download the whole design')));
    expect(
      Object.fromEntries(
        whole.map(([path, bytes]) => [path, Buffer.from(bytes).toString('latin1')]),
      ),
    ).toEqual(written);
    await page.getByRole('button', { name: 'Single stub' }).click();
    expect((await downloaded(page, 'Download the fab zip')).toString('latin1')).toBe(
      written['single-stub/gerbers.zip'],
    );
    await page.getByText('Each file').click();
    expect((await downloaded(page, 'report.html')).toString('latin1')).toBe(written['report.html']);
  });

  it('comes back from its link, and from its saved design file', async () => {
    const page = await open();
    await field(page, 'Load').fill('20+35j');
    await field(page, 'Balanced pairs of stubs').check();
    await page.getByRole('button', { name: 'Single stub' }).click();
    await page.getByRole('button', { name: 'Use solution 2' }).click();
    await page.waitForURL(/solution=single-stub/);
    const [layouts, saved] = [
      await page.locator('.layouts').innerHTML(),
      await downloaded(page, 'Save design'),
    ];

    const linked = await open(page.url());
    const reopened = await open();
    await field(reopened, 'Open a design file').setInputFiles({
      name: 'mine.json',
      mimeType: 'application/json',
      buffer: saved,
    });
    for (const other of [linked, reopened]) {
      await shows(other, '20 + j35');
      expect(await other.locator('.layouts').innerHTML()).toBe(layouts);
    }
  });

  it("puts an error beside its field in the command's words, and keeps the last good design", async () => {
    const page = await open();
    await shows(page, '75 - j50');
    await field(page, 'Frequency or band').fill('2.45');
    const { stderr } = stripmatch('design --load 75-50j --freq 2.45 --substrate fr4');
    expect(await page.locator('#freq-error').innerText()).toBe(stderr.trim());
    expect(await field(page, 'Frequency or band').getAttribute('aria-invalid')).toBe('true');
    expect(await page.locator('.layouts svg').count()).toBe(1);
    await shows(page, 'at 2.45 GHz');
  });

  it('shows markup in a file name and a title as text', async () => {
    const title = '</title><script>alert(1)</script><img src=x onerror=alert(2)>';
    const page = await open(
      `${WORKBENCH}#load=75-50j&freq=2.45GHz&substrate=fr4&title=${encodeURIComponent(title)}`,
    );
    await shows(page, title);
    await drop(page, '<img src=x onerror=alert(3)>.s1p', LOAD_FILE);
    await shows(page, '(<img src=x onerror=alert(3)>.s1p)');
    await page.getByText('Yield at 10 dB').waitFor();
    await drop(page, '<b>bad.csv', '<i>nothing</i>');
    expect(await page.locator('#load-error').innerText()).toMatch(/^<b>bad.csv has no rows/);
    expect(await page.locator('#workbench :is(img, script, b, i)').count()).toBe(0);
  });

  it("switches, pans and zooms a board's layers, and draws maps without blocking", async () => {
    const page = await open();
    await page.locator('[data-layer=top-mask]').waitFor();
    await page.getByLabel('top mask').uncheck();
    expect(await page.locator('[data-layer=top-mask]').count()).toBe(0);
    const fitted = await page.locator('.viewer svg').boundingBox();
    for (const key of ['+', 'ArrowLeft']) await page.locator('.viewer').press(key);
    const moved = await page.locator('.viewer svg').boundingBox();
    expect(moved.width / fitted.width).toBeCloseTo(1.5, 2);
    expect(moved.x + moved.width / 2 - (fitted.x + fitted.width / 2)).toBeCloseTo(40, 0);

    await page.getByRole('button', { name: 'Draw the maps' }).click();
    await page.locator('progress').waitFor();
    await field(page, 'Load').fill('30');
    await shows(page, '30 Ω to 50');
    expect(await page.locator('progress').count()).toBe(1);
    await page
      .locator('.tiles svg', { hasText: 'Which network is smallest' })
      .waitFor({ timeout: 200_000 });
  });

  it('labels every control', async () => {
    const page = await open();
    await page.locator('.viewer').waitFor();
    const names = await page
      .locator('input, select, button')
      .evaluateAll((controls) =>
        controls.map(
          (control) =>
            control.ariaLabel ??
            control.labels[0]?.textContent ??
            (control.tagName === 'BUTTON' ? control.textContent : ''),
        ),
      );
    expect(names.length).toBeGreaterThan(60);
    expect(names.filter((name) => name.trim() === '')).toEqual([]);
  });
});

it.each([
  ['workbench', () => WORKBENCH, '.viewer'],
  [
    'report',
    () => pathToFileURL(join(stripmatch(`design ${PAPER_FLAGS}`).cwd, 'out/report.html')).href,
    '.boards',
  ],
])('fits the %s to a phone', async (_, urlOf, last) => {
  const page = await open(urlOf(), 375);
  await page.locator(last).waitFor();
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(375);
});
