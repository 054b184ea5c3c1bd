/** The stretch of time that a timing diagram shows. */
export interface Viewport {
  fromNs: number;
  toNs: number;
}

/** Three clocks at 30 MHz. */
const MIN_SPAN_NS = 100;

export function fitted({ fromNs, toNs }: Viewport, endNs: number): Viewport {
  const spanNs = Math.min(Math.max(toNs - fromNs, MIN_SPAN_NS), endNs);
  const startNs = Math.max(0, Math.min(fromNs, endNs - spanNs));
  return { fromNs: startNs, toNs: startNs + spanNs };
}

/** Magnifies by `factor`, and keeps still the point that is `anchor` of the way across. */
export function zoomed({ fromNs, toNs }: Viewport, factor: number, anchor: number): Viewport {
  const spanNs = Math.max((toNs - fromNs) / factor, MIN_SPAN_NS);
  const startNs = fromNs + anchor * (toNs - fromNs - spanNs);
  return { fromNs: startNs, toNs: startNs + spanNs };
}

/** Moves on by a share of the width. */
export function panned({ fromNs, toNs }: Viewport, share: number): Viewport {
  const byNs = share * (toNs - fromNs);
  return { fromNs: fromNs + byNs, toNs: toNs + byNs };
}
