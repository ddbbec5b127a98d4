import { significant, round } from '../common/format.js';
import type { Markup } from '../common/markup.js';
import { CHART_WIDTH } from '../report/chart.js';
import { SMITH } from '../report/smith-grid.js';
import { abs, add, complex, scale, type Complex } from '../rf/complex.js';
import { impedanceOf, reflectionOf } from '../rf/reflection.js';
import { Embed } from './parts.js';
import { textOf } from './settings.js';

interface Props {
  readonly chart: Markup;
  readonly load: Complex;
  readonly z0: number;
  readonly onLoad: (text: string) => void;
}

/** A drag stops short of the rim, where a load has no resistance. */
const RIM = 0.98;

const ARROWS: Readonly<Record<string, Complex | undefined>> = {
  ArrowRight: complex(1),
  ArrowLeft: complex(-1),
  ArrowUp: complex(0, 1),
  ArrowDown: complex(0, -1),
};

const percent = (share: number): string => `${100 * share}%`;

/** The report's Smith chart, under a surface on which the load is dragged. */
export function SmithPad({ chart, load, z0, onLoad }: Props) {
  const reflection = reflectionOf(load, z0);
  const moveTo = (place: Complex) => {
    const { re, im } = impedanceOf(scale(place, Math.min(1, RIM / abs(place))), z0);
    onLoad(textOf(complex(significant(re, 3), significant(round(im, 2), 3))) ?? '');
  };
  const drag = (event: PointerEvent & { currentTarget: HTMLElement }) => {
    const surface = event.currentTarget;
    if (event.type === 'pointerdown' && event.button === 0)
      surface.setPointerCapture(event.pointerId);
    if (!surface.hasPointerCapture(event.pointerId)) return;
    const { left, top, width, height } = surface.getBoundingClientRect();
    moveTo(
      complex((2 * (event.clientX - left)) / width - 1, 1 - (2 * (event.clientY - top)) / height),
    );
  };
  const step = (event: KeyboardEvent) => {
    const direction = ARROWS[event.key];
    if (!direction) return;
    event.preventDefault();
    moveTo(add(reflection, scale(direction, event.shiftKey ? 0.1 : 0.02)));
  };

  // Margins in percent are shares of the width, which is how the chart itself scales.
  const surface = {
    top: 0,
    left: percent((SMITH.x - SMITH.radius) / CHART_WIDTH),
    marginTop: percent((SMITH.y - SMITH.radius) / CHART_WIDTH),
    width: percent((2 * SMITH.radius) / CHART_WIDTH),
    aspectRatio: '1',
  };
  return (
    <div class="chart">
      <Embed content={chart} />
      <div class="surface" style={surface} onPointerDown={drag} onPointerMove={drag}>
        <button
          class="handle"
          style={{ left: percent((1 + reflection.re) / 2), top: percent((1 - reflection.im) / 2) }}
          aria-label="The load on the Smith chart. Drag it, or move it with the arrow keys."
          onKeyDown={step}
        />
      </div>
    </div>
  );
}
