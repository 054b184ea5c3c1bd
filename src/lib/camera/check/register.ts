/** Lays the board's layout over the picture, so that an LED which gives no light has a place too. */
import type { Geometry } from '../../board/geometry.ts';
import type { Led } from '../../board/types.ts';
import { seededRandom } from '../../random.ts';
import { CameraError } from '../errors.ts';
import { fitHomography, type Projection } from '../homography.ts';
import { centreOf, distance, groupByPlace, Neighbours } from '../neighbours.ts';
import type { Spot } from '../spots.ts';
import { median, quantile } from '../statistics.ts';
import type { Point } from '../types.ts';

/** One place of the layout, in cells of the picture. */
export interface Site extends Point {
  channels: number[];
  /** To the nearest other site. */
  spacing: number;
  /** The sites with no other between them and this one. */
  adjacent: Site[];
  nearest: Site[];
}

interface Pair {
  from: Point;
  to: Spot;
}

const TRIES = 24;
const SAMPLE = 8;
/** In spacings. */
export const IN_PLACE = 0.4;
const MIN_IN_PLACE = 0.6;

export function placedLeds(geometry: Geometry): (Point & { channel: number })[] {
  const isPlaced = (led: Led): led is Led & Point => led.x !== undefined;
  return (geometry.board.leds ?? [])
    .filter(isPlaced)
    .map((led) => ({ x: led.x, y: led.y, channel: geometry.channelOf(led) }))
    .filter(({ channel }) => geometry.fitted[channel]);
}

/** Least median of squares, so that reflections and misplaced LEDs have no say. */
function fitMost(pairs: Pair[]): Projection {
  const random = seededRandom(1);
  const errorsOf = (project: Projection): number[] =>
    pairs.map(({ from, to }) => distance(project(from), to));
  const tries = Array.from({ length: TRIES }, (_, at) => {
    const sample = Array.from({ length: SAMPLE }, () => pairs[Math.floor(random() * pairs.length)]);
    const project = fitHomography(at === 0 ? pairs : sample);
    return { project, error: quantile(errorsOf(project), MIN_IN_PLACE) };
  });
  let { project } = tries.reduce((best, each) => (each.error < best.error ? each : best));
  for (let round = 0; round < 3; round++) {
    const errors = errorsOf(project);
    const most = 3 * median(errors) + 0.5;
    project = fitHomography(pairs.filter((_, at) => errors[at] <= most));
  }
  return project;
}

export function register(geometry: Geometry, spots: Map<number, Spot[]>): Site[] {
  const places = groupByPlace(placedLeds(geometry));
  const placesOf = new Map<number, Point[]>();
  for (const place of places) {
    for (const { channel } of place.members)
      placesOf.set(channel, [...(placesOf.get(channel) ?? []), place]);
  }
  const seen = [...spots.values()]
    .map(([best]) => best)
    .filter(({ channel }) => placesOf.has(channel));
  if (seen.length < Math.min(4, placesOf.size)) throw new CameraError('wrong-layout');
  // An output may light a string of LEDs, and its spot is any one of them.
  const rough = fitMost(seen.map((to) => ({ from: centreOf(placesOf.get(to.channel)!), to })));
  const pairs = seen.map((to) => ({
    from: placesOf
      .get(to.channel)!
      .reduce((a, b) => (distance(rough(a), to) <= distance(rough(b), to) ? a : b)),
    to,
  }));
  const project = fitMost(pairs);

  const projected = new Neighbours(places.map(project));
  const fitting = pairs.flatMap(({ from, to }) => {
    const at = project(from);
    const fits = distance(at, to) < IN_PLACE * projected.gap(at, 1e-9);
    return fits ? { ...at, right: to.x - at.x, down: to.y - at.y } : [];
  });
  if (fitting.length < MIN_IN_PLACE * pairs.length) throw new CameraError('wrong-layout');

  // What is left over, from the lens or a bent board, is much the same for neighbours.
  const errors = new Neighbours(fitting);
  const sites = places.map((place): Site => {
    const at = project(place);
    const near = errors.nearest(at, 7);
    return {
      x: at.x + median(near.map(({ right }) => right)),
      y: at.y + median(near.map(({ down }) => down)),
      channels: [...new Set(place.members.map(({ channel }) => channel))],
      spacing: Math.min(projected.gap(at, 1e-9), 40),
      adjacent: [],
      nearest: [],
    };
  });
  for (const site of sites) {
    const own = site.channels
      .flatMap((channel) => spots.get(channel)?.[0] ?? [])
      .filter((spot) => distance(spot, site) < IN_PLACE * site.spacing);
    if (own.length > 0) Object.assign(site, centreOf(own));
  }
  const neighbours = new Neighbours(sites);
  for (const site of sites) {
    site.nearest = neighbours.nearest(site, 17).filter((other) => other !== site);
    site.adjacent = site.nearest.slice(0, 8).filter((other) => {
      const [middle, reach] = [centreOf([site, other]), 0.6 * distance(site, other)];
      return !site.nearest.some((third) => third !== other && distance(third, middle) < reach);
    });
  }
  return sites;
}
