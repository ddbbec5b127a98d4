import { tag, trusted } from '../common/markup.js';
import type { Templates } from '../input/templates.js';
import { WORKBENCH_STYLE } from './style.js';

export const PAGE_MARK = '<!-- The stripmatch workbench -->';

/** The ids of the page's own elements. */
export const PAGE_IDS = { root: 'workbench', script: 'program', templates: 'templates' } as const;

/** The browser itself then keeps the page from making any request. */
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline' blob:; worker-src blob:; style-src 'unsafe-inline'; img-src data:; form-action 'none'";

export function workbenchHtml(script: string, templates: Templates, notices: string): string {
  const head = tag(
    'head',
    {},
    tag('meta', { charset: 'utf-8' }),
    tag('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    tag('meta', { 'http-equiv': 'Content-Security-Policy', content: POLICY }),
    tag('link', { rel: 'icon', href: 'data:,' }),
    tag('title', {}, 'stripmatch workbench'),
    tag('style', {}, trusted(WORKBENCH_STYLE)),
  );
  const body = tag(
    'body',
    {},
    tag('div', { id: PAGE_IDS.root }, tag('noscript', {}, 'The workbench needs JavaScript.')),
    tag(
      'footer',
      {},
      tag(
        'details',
        {},
        tag('summary', {}, 'Licences'),
        tag('pre', {}, `stripmatch is under the MIT licence. It includes:\n\n${notices}`),
      ),
    ),
    tag(
      'script',
      { id: PAGE_IDS.templates, type: 'application/json' },
      trusted(JSON.stringify(templates).replaceAll('<', '\\u003c')),
    ),
    // A comment mark inside a script changes how a browser looks for its end.
    tag('script', { id: PAGE_IDS.script }, trusted(script.replaceAll('<!--', '\\x3c!--'))),
  );
  return `<!doctype html>\n${PAGE_MARK}\n${tag('html', { lang: 'en' }, head, body).markup}\n`;
}
