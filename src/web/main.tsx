import { render } from 'preact';
import type { Templates } from '../input/templates.js';
import { App } from './app.js';
import { PAGE_IDS } from './page.js';
import { serve } from './worker.js';

// One script is both the page and its workers.
if (typeof document === 'undefined') {
  serve();
} else {
  const templates = JSON.parse(
    document.getElementById(PAGE_IDS.templates)?.textContent ?? '',
  ) as Templates;
  render(<App templates={templates} />, document.getElementById(PAGE_IDS.root) ?? document.body);
}
