/** How a site looks apart from the patterns: covered, in glare, or lit all the time. */
import { SATURATED } from '../colour.ts';
import { centreOf, distance, Neighbours } from '../neighbours.ts';
import type { Pass } from '../pass.ts';
import { meanOver } from '../raster.ts';
import { dot, median, quantile, unit } from '../statistics.ts';
import { NOISE, patchOf, showsLens, type Patch } from './patch.ts';
import type { Reading } from './readings.ts';
import type { Site } from './register.ts';

/** `lens` is an unlit LED in plain sight. `plain` is like its neighbours, but shows no lens. */
export type Look = 'lens' | 'plain' | 'covered';

const PEERS = 12;
/** A greater step than a lamp's glare makes. */
const EDGE = 0.5;
const SAME_HUE = 0.9;

export class Looks {
  readonly #pass: Pass;
  readonly #radius: number;
  readonly #seen: Neighbours<Site>;

  /** `seen` are sites that are known to be in sight. */
  constructor(pass: Pass, radius: number, seen: Iterable<Site>) {
    this.#pass = pass;
    this.#radius = radius;
    this.#seen = new Neighbours(seen);
  }

  /** With the board dark, beside its nearest neighbours. */
  lookOf(site: Site): Look {
    const own = this.#patchOf(site, this.#pass.dark);
    const peers = this.#peersOf(site, this.#pass.dark);
    if (showsLens(own, peers)) return 'lens';
    const differsFrom = (theirs: number[]): boolean =>
      theirs.some((light, plane) => Math.abs(own.around[plane] - light) > 0.3 * light + NOISE);
    const isUnlike = differsFrom(
      [0, 1, 2].map((plane) => median(peers.map(({ around }) => around[plane]))),
    );
    const usual = median(peers.map(({ contrast }) => contrast));
    const spread = median(peers.map(({ contrast }) => Math.abs(contrast - usual)));
    if (!(Math.abs(usual) > Math.max(NOISE, 3 * spread))) {
      // Neighbours that differ among themselves have a median that a cover can match by luck.
      const unlike = peers.filter(({ around }) => differsFrom(around));
      return isUnlike || unlike.length > peers.length / 2 ? 'covered' : 'plain';
    }
    const likeness = own.contrast / usual;
    if (likeness < 0.5 || likeness > 1.7) return 'covered';
    // A lamp lifts the whole patch smoothly, and leaves the lens as it was. A cover has an edge.
    const isBoardEven =
      quantile(
        peers.map(({ step }) => step),
        0.25,
      ) < EDGE;
    return own.step > EDGE && (isUnlike || isBoardEven) ? 'covered' : 'lens';
  }

  /** Something lies right beside it, and may take part of its light. */
  isBesideCover(site: Site): boolean {
    const steps = this.#peersOf(site, this.#pass.dark).map(({ step }) => step);
    return (
      this.#patchOf(site, this.#pass.dark).step > Math.min(EDGE, quantile(steps, 0.25) + EDGE / 2)
    );
  }

  /** So bright when unlit that an LED's light would be clipped away, or changing by itself. */
  isInGlare({ site, usualHue, usualPeak }: Reading): boolean {
    const { raster, unlit, restless } = this.#pass;
    const core = raster.ring(site, 0, Math.max(1, this.#radius));
    const plane = usualHue.indexOf(Math.max(...usualHue));
    const headroom = 0.95 - meanOver(unlit, core)[plane];
    const isClipped = core.some(
      (at) => Math.max(unlit[at], unlit[at + 1], unlit[at + 2]) > SATURATED,
    );
    return (
      isClipped ||
      headroom < Math.min(0.55, usualPeak) ||
      meanOver(restless, core)[plane] > 0.5 * usualPeak + NOISE
    );
  }

  /** A spot of its own colour stands right on the site, in the darker picture of every pair. */
  isAlwaysLit(reading: Reading): boolean {
    // It is at full level while the others may be dimmed, so it can be much larger than they are.
    const least = Math.min(0.5 * reading.site.spacing, 2 * this.#radius + 1);
    return [1, 1.5, 2.2, 3.2].some((times) => this.#hasSpot(reading, times * least));
  }

  #hasSpot({ site, usualHue, usualPeak, hasPeers }: Reading, reach: number): boolean {
    const { raster, unlit } = this.#pass;
    const at = (index: number): number[] => [unlit[index], unlit[index + 1], unlit[index + 2]];
    const middle = dot(meanOver(unlit, raster.ring(site, 0, 1)), usualHue);
    const rim = raster.ring(site, reach - 0.6, reach + 0.6);
    const outside = quantile(
      rim.map((index) => dot(at(index), usualHue)),
      0.9,
    );
    const lens = median(this.#peersOf(site, unlit).map(({ contrast }) => contrast));
    if (!(middle - outside > Math.min(0.3, 0.5 * usualPeak) + Math.max(0, lens))) return false;

    const cells = raster.ring(site, 0, reach);
    const bright = cells.filter((index) => dot(at(index), usualHue) > (middle + outside) / 2);
    const centre = centreOf(bright.map((index) => raster.pointOf(index)));
    if (distance(centre, site) > Math.max(1.5, 0.2 * site.spacing)) return false;
    const base = meanOver(unlit, rim);
    const flank = cells.filter(
      (index) =>
        Math.max(...at(index)) < SATURATED &&
        dot(at(index), usualHue) > outside + 0.1 * (middle - outside),
    );
    const hue = unit(meanOver(unlit, flank).map((light, plane) => light - base[plane]));
    // Only its colour tells which die of an RGB LED it is.
    return hasPeers && flank.length > 0
      ? dot(hue, usualHue) > SAME_HUE
      : site.channels.length === 1;
  }

  #peersOf(site: Site, picture: Float32Array): Patch[] {
    return this.#seen
      .nearest(site, PEERS, 1e-9)
      .map((peer) => this.#patchOf(peer, picture, site.spacing));
  }

  #patchOf(site: Site, picture: Float32Array, spacing: number = site.spacing): Patch {
    return patchOf(this.#pass.raster, picture, site, spacing, this.#radius);
  }
}
