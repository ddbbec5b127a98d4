/** Copper with dimensions: all that the circuit model and the layout know of a network. */
export interface StripNetwork {
  /** Of the z0 line beyond each reference plane. */
  readonly feedWidthMm: number;
  /**
   * From the load plane to the source plane. Every stub has a line of the feed's width on either
   * side of it, at least half as long as the stub is wide, so that it lies between the planes.
   */
  readonly strips: readonly Strip[];
}

export type Strip = LineStrip | StubStrip;

/** A piece of the main line. Next to a stub, it is measured to the stub's centre line. */
export interface LineStrip {
  readonly kind: 'line';
  readonly widthMm: number;
  readonly lengthMm: number;
}

/** A branch towards +y, or for a balanced pair, two equal branches towards +y and -y. */
export interface StubStrip {
  readonly kind: 'stub';
  readonly widthMm: number;
  /** From the main line's centre line to the open end, or to the centre of the via. */
  readonly lengthMm: number;
  readonly balanced: boolean;
  /** Shorts the stub. Without one it is open. */
  readonly via?: Via | undefined;
}

/**
 * A plated hole at the centre of a square pad. The stub ends flush with the pad's far edge, and
 * the pad shows only where it is wider than the stub.
 */
export interface Via {
  readonly drillMm: number;
  readonly padMm: number;
}
