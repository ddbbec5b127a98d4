import { tag, type Attributes, type Content } from '../common/markup.js';
import { INK, PAPER } from './palette.js';

// Every chart is this wide, with type this large, so that it still reads on a phone.
export const CHART_WIDTH = 560;
const FONT_SIZE = 14;

export const label = (x: number, y: number, text: string, more: Attributes = {}): Content =>
  tag('text', { x, y, 'font-size': FONT_SIZE, fill: INK, ...more }, text);

/** Stays legible on top of lines. */
export const haloed = (x: number, y: number, text: string, more: Attributes = {}): Content => [
  label(x, y, text, {
    ...more,
    stroke: PAPER,
    'stroke-width': 3.5,
    'stroke-linejoin': 'round',
    'aria-hidden': 'true',
  }),
  label(x, y, text, more),
];

export const backdrop = (height: number): Content =>
  tag('rect', { width: CHART_WIDTH, height, fill: PAPER });

export interface Key {
  readonly text: string;
  /** A `fill` makes it a swatch; otherwise it is a line with these attributes. */
  readonly style: Attributes;
  readonly dot?: boolean;
}

const ROW_HEIGHT = 21;

/** Keys in two columns, and the height that they take. */
export function legend(keys: readonly Key[], top: number): { content: Content; height: number } {
  const content = keys.map(({ text, style, dot }, i) => {
    const [x, y] = [24 + (i % 2) * 262, top + (Math.floor(i / 2) + 0.5) * ROW_HEIGHT];
    const sample = dot
      ? tag('circle', { cx: x + 13, cy: y, ...style })
      : style.fill
        ? tag('rect', { x, y: y - 6, width: 26, height: 12, ...style })
        : tag('line', { x1: x, y1: y, x2: x + 26, y2: y, 'stroke-width': 2.5, ...style });
    return [sample, label(x + 34, y + 5, text)];
  });
  return { content, height: Math.ceil(keys.length / 2) * ROW_HEIGHT + 8 };
}
