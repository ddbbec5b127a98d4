import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchChromium } from '../support/browser.js';
import { scratch } from './measure.js';

/**
 * Runs in the page. In a steady drag the worker designs the next frame while the page draws the
 * last, so the time between frames and the delay of one move alone are measured apart.
 */
const DRAG = `(async () => {
  const surface = document.querySelector('.surface');
  surface.hasPointerCapture = () => true;
  const { left, top, width, height } = surface.getBoundingClientRect();
  const moveTo = (step) => {
    const [radius, angle] = [0.12 + 0.001 * (step % 150), step / 8];
    const [clientX, clientY] = [left + width * (0.5 + radius * Math.cos(angle)), top + height * (0.5 + radius * Math.sin(angle))];
    surface.dispatchEvent(new PointerEvent('pointermove', { clientX, clientY }));
  };
  const nextFrame = () => new Promise(requestAnimationFrame);
  const picture = () => document.querySelector('.layouts svg');

  const frames = [];
  for (let step = 0, shown = picture(), last = performance.now(); frames.length < 300; step++) {
    moveTo(step);
    await nextFrame();
    if (picture() === shown) continue;
    frames.push(performance.now() - last);
    [shown, last] = [picture(), performance.now()];
  }
  await new Promise((settled) => setTimeout(settled, 150));

  const delays = [];
  for (let step = 0; step < 150; step++) {
    const redrawn = new Promise((done) => new MutationObserver(done).observe(document.querySelector('.layouts'), { childList: true, subtree: true }));
    const start = performance.now();
    moveTo(step);
    await redrawn;
    document.body.getBoundingClientRect();
    delays.push(performance.now() - start);
    await nextFrame().then(() => new Promise((painted) => setTimeout(painted)));
  }
  return { frames, delays };
})()`;

/** Along a spiral across the Smith chart. */
export async function dragTimesMs() {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(pathToFileURL(join(scratch, 'stripmatch.html')).href);
    await page.locator('.viewer').waitFor();
    return await page.evaluate(DRAG);
  } finally {
    await browser.close();
  }
}
