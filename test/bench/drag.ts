import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchChromium } from '../support/browser.js';
import { scratch } from './measure.js';

/** Runs in the page. Each time is from the pointer's move to the new design, laid out. */
const DRAG = `(async () => {
  const surface = document.querySelector('.surface');
  surface.hasPointerCapture = () => true;
  const { left, top, width, height } = surface.getBoundingClientRect();
  const times = [];
  for (let i = 0; i < 150; i++) {
    const radius = 0.12 + 0.001 * i;
    const redrawn = new Promise((done) => new MutationObserver(done).observe(document.querySelector('.layouts'), { childList: true, subtree: true }));
    const start = performance.now();
    surface.dispatchEvent(new PointerEvent('pointermove', { clientX: left + width * (0.5 + radius * Math.cos(i / 8)), clientY: top + height * (0.5 + radius * Math.sin(i / 8)) }));
    await redrawn;
    document.body.getBoundingClientRect();
    times.push(performance.now() - start);
    await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
  }
  return times;
})()`;

/** Along a spiral across the Smith chart. */
export async function dragFramesMs() {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(pathToFileURL(join(scratch, 'stripmatch.html')).href);
    await page.locator('.viewer').waitFor();
    return (await page.evaluate(DRAG)).sort((a, b) => a - b);
  } finally {
    await browser.close();
  }
}
