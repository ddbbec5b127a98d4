import { circleOf } from '../layout/feature.js';
import type { Layer } from '../layout/layer.js';
import { fileFunction } from './gerber.js';

/** Plated through holes in millimetres. Every number has a decimal point, so none is misread. */
export function toExcellon({ features }: Layer, copperLayers = 2): string {
  const holes = features.filter((feature) => feature.kind === 'disc').map(circleOf);
  const diameters = [...new Set(holes.map(({ diameter }) => diameter))].sort((a, b) => a - b);
  return [
    'M48',
    '; #@! TF.GenerationSoftware,stripmatch,stripmatch',
    `; #@! TF.FileFunction,${fileFunction('drill', copperLayers)}`,
    'FMAT,2',
    'METRIC',
    ...diameters.map((diameter, i) => `T${i + 1}C${diameter.toFixed(3)}`),
    '%',
    'G90',
    'G05',
    ...diameters.flatMap((diameter, i) => [
      `T${i + 1}`,
      ...holes
        .filter((hole) => hole.diameter === diameter)
        .map(({ centre: [x, y] }) => `X${x.toFixed(4)}Y${y.toFixed(4)}`),
    ]),
    'M30\n',
  ].join('\n');
}
