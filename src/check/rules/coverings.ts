import { formatMm } from '../../common/format.js';
import { at } from '../../common/numeric.js';
import { GROUND } from '../../layout/layer.js';
import {
  boundsOf,
  boxesMeet,
  centreOf,
  covers,
  grown,
  difference,
  rectangle,
  stroked,
  intersection,
} from '../../layout/polygon.js';
import type { Point, Polygon } from '../../layout/polygon.js';
import type { Rule, Violation } from '../board-images.js';
import { isConnector, type ImagePad } from '../image.js';

export const padName = ({ pin }: ImagePad): string =>
  pin ? `pad ${pin.part}.${pin.number}` : 'a pad';

const placeOf = (polygon: Polygon): Point => centreOf(boundsOf(polygon));

export const maskOffPads: Rule = ({ imageOf, areaOf }) =>
  (['top', 'bottom'] as const).flatMap((side) => {
    const { pads } = imageOf(`${side}-copper`);
    return difference(
      pads.map(({ box }) => rectangle(box)),
      areaOf(`${side}-mask`),
    ).map((covered): Violation => {
      const pad = pads.find(({ box }) => boxesMeet(box, boundsOf(covered))) ?? at(pads, 0);
      return {
        rule: 'mask',
        layer: `${side}-mask`,
        atMm: placeOf(covered),
        message: `solder mask covers ${padName(pad)}`,
      };
    });
  });

/** A dam, and the end of a taper under it, lie this close to a pad. */
const DAM_REACH_MM = 1;

/** The models are of bare strips. Only a dam beside a solder pad may cover signal copper. */
export const maskOffStrips: Rule = ({ imageOf, areaOf }) => {
  const pads = imageOf('top-copper').pads.filter(({ net }) => net !== GROUND);
  const strips = areaOf('top-copper').filter((outline) =>
    pads.some(({ box }) => covers([outline], centreOf(box))),
  );
  const dams = pads.map(({ box }) => rectangle(grown(box, DAM_REACH_MM)));
  return difference(strips, [...areaOf('top-mask'), ...dams]).map((covered) => ({
    rule: 'mask',
    layer: 'top-mask',
    atMm: placeOf(covered),
    message: 'solder mask covers a strip',
  }));
};

/** Ink on a pad spoils its joint, and ink on a bare strip detunes it. */
export const silkOffPads: Rule = ({ imageOf, areaOf }, { minSilkMm }) => {
  const { strokes, regions, pads, discs } = imageOf('top-silk');
  const bare = [
    ...areaOf('top-mask'),
    ...imageOf('top-copper').pads.map(({ box }) => rectangle(box)),
  ];
  const boxes = bare.map(boundsOf);
  const near = strokes.filter(({ path, pen }) => {
    const bounds = boundsOf(path);
    return boxes.some((box) => boxesMeet(box, bounds, pen / 2));
  });
  const hasFills = regions.length + pads.length + discs.length > 0;
  const ink = hasFills ? areaOf('top-silk') : near.flatMap(({ path, pen }) => stroked(path, pen));
  const violation = (atMm: Point, message: string): Violation => ({
    rule: 'silkscreen',
    layer: 'top-silk',
    atMm,
    message,
  });
  const thin = strokes.find(({ pen }) => pen < minSilkMm - 1e-5);
  return [
    ...intersection(ink, bare).map((blot) =>
      violation(placeOf(blot), 'silkscreen lies on a pad or in a mask opening'),
    ),
    ...(thin
      ? [
          violation(
            at(thin.path, 0),
            `the pen is ${formatMm(thin.pen)} wide, under the minimum of ${formatMm(minSilkMm)}`,
          ),
        ]
      : []),
  ];
};

export const pasteOnPads: Rule = ({ imageOf, areaOf }) => {
  const { pads } = imageOf('top-copper');
  const violation = (atMm: Point, message: string): Violation => ({
    rule: 'register',
    layer: 'top-paste',
    atMm,
    message,
  });
  const dry = pads.filter(
    (pad) => !isConnector(pad) && !covers(areaOf('top-paste'), centreOf(pad.box)),
  );
  return [
    ...difference(
      areaOf('top-paste'),
      pads.map(({ box }) => rectangle(box)),
    ).map((stray) => violation(placeOf(stray), 'solder paste lies off the pads')),
    ...dry.map((pad) => violation(centreOf(pad.box), `${padName(pad)} has no solder paste`)),
  ];
};
