import { formatFrequency, formatMm } from '../common/format.js';
import { fromMm, toMm } from '../common/units.js';
import { higherModeCutoff, section, type Line } from '../microstrip/line.js';
import { openEndExtension } from '../microstrip/open-end.js';
import { widthStep } from '../microstrip/step.js';
import { cross, tee } from '../microstrip/tee.js';
import { viaImpedance } from '../microstrip/via.js';
import { add, complex, div, inv, scale, type Complex } from '../rf/complex.js';
import {
  cascade,
  inputImpedance,
  shunt,
  transmissionLine,
  THROUGH,
  type TwoPort,
} from '../rf/two-port.js';
import type { StripNetwork, StubStrip } from './strip-network.js';

/** The line of a width, at the frequency in hand. */
export type LineOf = (widthMm: number) => Line;

/** From the source plane to the load plane, with any step onto the feed line beyond each. */
export function networkTwoPort({ feedWidthMm, strips }: StripNetwork, lineOf: LineOf): TwoPort {
  const feed = lineOf(feedWidthMm);
  let main = feed;
  let chain = THROUGH;
  for (const strip of strips) {
    const line = lineOf(strip.widthMm);
    if (strip.kind === 'stub') {
      chain = cascade(stubJunction(strip, main, line), chain);
      continue;
    }
    if (line.width !== main.width) chain = cascade(widthStep(line, main), chain);
    chain = cascade(section(line, fromMm(strip.lengthMm)), chain);
    main = line;
  }
  return main.width === feed.width ? chain : cascade(widthStep(feed, main), chain);
}

/** A stub with its tee or cross and its end, as a two-port of zero length at its centre line. */
export function stubJunction(stub: StubStrip, main: Line, branch: Line): TwoPort {
  const junction = (stub.balanced ? cross : tee)(main, branch);
  const admittance = stubAdmittance(stub, branch, fromMm(stub.lengthMm) - junction.branchShift);
  const arm = transmissionLine(main.z0, -main.beta * junction.mainShift);
  const load = add(scale(admittance, junction.coupling), complex(0, junction.susceptance));
  return cascade(arm, shunt(load), arm);
}

function stubAdmittance({ via }: StubStrip, branch: Line, length: number): Complex {
  if (via) {
    const end = viaImpedance(branch, fromMm(via.drillMm));
    return inv(inputImpedance(section(branch, Math.max(length, 0)), end));
  }
  const { a, c } = section(branch, Math.max(length + openEndExtension(branch), 0));
  return div(c, a);
}

/** A sentence for each junction model that the network takes outside its range. */
export function junctionWarnings({ feedWidthMm, strips }: StripNetwork, lineOf: LineOf): string[] {
  const widest = lineOf(Math.max(feedWidthMm, ...strips.map((strip) => strip.widthMm)));
  const cutoff = higherModeCutoff(widest);
  if (widest.frequency < 0.7 * cutoff) return [];
  return [
    `The ${formatMm(toMm(widest.width))} strip carries a second mode from ${formatFrequency(cutoff, 3)}, so its junction models are approximate; use a thinner laminate, or run stripmatch simulate --tune.`,
  ];
}
