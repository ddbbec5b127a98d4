import { fromMm, type Metres } from '../common/units.js';
import { section, type Line } from '../microstrip/line.js';
import { mutualAdmittance } from '../microstrip/radiation.js';
import { widthStep, type Side } from '../microstrip/step.js';
import { stubNode, type StubNode } from '../microstrip/stub.js';
import { add, inv, mul, sub, ONE, type Complex } from '../rf/complex.js';
import { cascade, shunt, transmissionLine, THROUGH, type TwoPort } from '../rf/two-port.js';
import type { StripNetwork, StubStrip } from './strip-network.js';

/** The line of a width, at the frequency in hand. */
export type LineOf = (widthMm: number) => Line;

/** From the source plane to the load plane, with any step onto the feed line beyond each. */
export function networkTwoPort({ feedWidthMm, strips }: StripNetwork, lineOf: LineOf): TwoPort {
  const feed = lineOf(feedWidthMm);
  const endless: Side = { line: feed, length: Infinity };
  let main = endless;
  // Up to and including the latest stub, and the main line since then.
  let done = THROUGH;
  let since = THROUGH;
  let latest: StubNode | undefined;
  let spacing = 0;
  for (const strip of strips) {
    const line = lineOf(strip.widthMm);
    if (strip.kind === 'line') {
      const length = fromMm(strip.lengthMm);
      const side = line.width === feed.width ? endless : { line, length };
      if (line.width !== main.line.width) since = onto(since, widthStep(side, main));
      since = onto(since, section(line, length));
      spacing += length;
      main = side;
    } else {
      const node = nodeOf(strip, main.line, line);
      const arm = shortening(main.line, node.mainShift);
      since = onto(since, arm);
      if (latest) since = bridged(since, mutualAdmittance(latest, node, spacing, main.line));
      done = onto(onto(done, since), shunt(node.admittance));
      since = arm;
      latest = node;
      spacing = 0;
    }
  }
  if (main !== endless) since = onto(since, widthStep(endless, main));
  return onto(done, since);
}

/** A stub with its tee or cross and its end, as a two-port of zero length at its centre line. */
export function stubJunction(stub: StubStrip, main: Line, line: Line): TwoPort {
  const { admittance, mainShift } = nodeOf(stub, main, line);
  const arm = shortening(main, mainShift);
  return cascade(arm, shunt(admittance), arm);
}

function nodeOf({ lengthMm, balanced, via }: StubStrip, main: Line, line: Line): StubNode {
  const short = via && { drill: fromMm(via.drillMm), pad: fromMm(via.padMm) };
  return stubNode({ line, length: fromMm(lengthMm), balanced, short }, main);
}

/** `chain` with one more two-port on its source side. */
const onto = (chain: TwoPort, next: TwoPort): TwoPort =>
  chain === THROUGH ? next : cascade(next, chain);

/** Takes away phase only, since taking away loss would be gain. */
const shortening = (line: Line, length: Metres): TwoPort =>
  transmissionLine(line.z0, -line.beta * length);

/** The two-port with `mutual` added to its Y12 and Y21. */
function bridged({ a, b, c, d }: TwoPort, mutual: Complex): TwoPort {
  const loop = sub(ONE, mul(mutual, b));
  const factor = inv(loop);
  return {
    a: mul(a, factor),
    b: mul(b, factor),
    c: mul(add(c, mul(mutual, add(ONE, loop))), factor),
    d: mul(d, factor),
  };
}
