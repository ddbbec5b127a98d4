import type { Network } from '../analysis/network.js';
import { polyline, svg, tag, type Content, type Markup } from '../common/markup.js';
import { at, linspace } from '../common/numeric.js';
import type { Ohms } from '../common/units.js';
import { idealTwoPort, stubSusceptance } from '../matching/ideal-lines.js';
import type { Element } from '../matching/network.js';
import { add, complex, conj, inv, type Complex } from '../rf/complex.js';
import { reflectionOf } from '../rf/reflection.js';
import { inputImpedance } from '../rf/two-port.js';
import { backdrop, legend, CHART_WIDTH } from './chart.js';
import { colourOf } from './palette.js';
import {
  markerKeys,
  markers,
  sourceMarker,
  onChart,
  seriesSpace,
  smithGrid,
  SMITH_HEIGHT,
} from './smith-grid.js';

const SPACE = { fill: colourOf('series'), opacity: 0.12 };

/** Impedances from `z` to what it becomes through the element. */
function pathThrough(element: Element, z: Complex): Complex[] {
  const shares = linspace(0, 1, 65);
  if (element.kind === 'line')
    return shares.map((share) => inputImpedance(idealTwoPort([element], share), z));
  // Even steps of angle round the circle of constant conductance.
  const y = inv(z);
  const size = y.re + 1 / element.z0;
  const [from, to] = [
    Math.atan(y.im / size),
    Math.atan((y.im + stubSusceptance(element) / element.z0) / size),
  ];
  return shares.map((share) =>
    inv(add(complex(y.re), complex(0, size * Math.tan(from + share * (to - from))))),
  );
}

function trace({ topology, solution }: Network, load: Complex, z0: Ohms, width: number): Content {
  let z = load;
  const legs = solution.elements.map((element) => {
    const path = pathThrough(element, z);
    z = at(path, -1);
    return path.map((each) => onChart(reflectionOf(each, z0)));
  });
  const colour = colourOf(topology);
  return [
    tag('path', {
      d: polyline(legs.flat(), 1),
      fill: 'none',
      stroke: colour,
      'stroke-width': width,
      'stroke-linejoin': 'round',
    }),
    legs.slice(0, -1).map((leg) =>
      tag('circle', {
        cx: at(leg, -1)[0],
        cy: at(leg, -1)[1],
        r: 2 + width / 2,
        fill: colour,
      }),
    ),
  ];
}

/** Each network's path on ideal lines from the load to the source's conjugate, over the paper's Figure 2. */
export function smithChart(
  networks: readonly Network[],
  load: Complex,
  source: Complex,
  z0: Ohms,
  /** On an inline board, the load before its connector and feed rotate it. */
  plugged?: Complex,
): Markup {
  const target = conj(source);
  const dots = plugged
    ? [
        { impedance: plugged, name: 'Plug', meaning: 'At its plug', hollow: true },
        { impedance: load, name: 'Load', meaning: 'At its plane' },
        { ...sourceMarker(source), name: 'Aim' },
      ]
    : [{ impedance: load, name: 'Load' }, sourceMarker(source)];
  const keys = [
    ...networks.map(({ title, topology }) => ({
      text: title,
      style: { stroke: colourOf(topology) },
    })),
    ...markerKeys(dots),
    { text: 'One series line can match', style: SPACE },
  ];
  const key = legend(keys, SMITH_HEIGHT);
  const height = SMITH_HEIGHT + key.height;
  return svg(
    { width: CHART_WIDTH, height },
    "Smith chart of each network's path from the load to the source",
    backdrop(height),
    tag('path', { d: seriesSpace(target, z0), 'fill-rule': 'evenodd', ...SPACE }),
    smithGrid(z0),
    // Paths often share an arc, so each is narrower than the one under it.
    networks.map((network, i) => trace(network, load, z0, 1.8 + 1.5 * (networks.length - 1 - i))),
    markers(dots, z0),
    key.content,
  );
}
