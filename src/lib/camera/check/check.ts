/** Finds the LEDs that are dark, dim, stuck on or lit with another, on a board with a layout. */
import type { Geometry } from '../../board/geometry.ts';
import { relativeCurrents } from '../../chain/relative-currents.ts';
import { MAX_PAIRS } from '../codes.ts';
import { CameraError } from '../errors.ts';
import { Shoot } from '../shoot.ts';
import { survey, type Survey } from '../survey.ts';
import type {
  Camera,
  CameraCheck,
  CameraOptions,
  CheckedLed,
  PatternChain,
  Sighting,
} from '../types.ts';
import { Judge } from './judge.ts';
import { sizeOfSpots, takeReadings } from './readings.ts';
import { placedLeds, register, type Site } from './register.ts';

/** An output that lights a string of LEDs is as good as the worst of them. */
const rankOf = ({ status }: Sighting): number =>
  status === 'good' ? 0 : status === 'unknown' ? 1 : 2;

/** What a survey shows of each of these channels. */
function judgeSurvey(
  seen: Survey,
  geometry: Geometry,
  channels: readonly number[],
  currents: readonly number[],
): CheckedLed[] {
  const { raster } = seen.pass;
  const sites = register(geometry, seen.spots);
  const margin = sizeOfSpots(seen).radius + 1;
  const isInFrame = (site: Site): boolean => raster.isInside(site, margin);

  const found = new Map<number, CheckedLed>();
  const note = (channel: number, site: Site, sighting: Sighting): void => {
    const earlier = found.get(channel);
    if (earlier && rankOf(earlier) >= rankOf(sighting)) return;
    found.set(channel, { ...geometry.addressOf(channel), ...raster.toPixels(site), ...sighting });
  };
  const readings = takeReadings(seen, geometry, sites.filter(isInFrame), currents);
  const sightings = new Judge(seen, geometry, readings).judgeAll();
  readings.forEach(({ channel, site }, at) => note(channel, site, sightings[at]));
  for (const site of sites.filter((each) => !isInFrame(each))) {
    for (const channel of site.channels)
      note(channel, site, { status: 'unknown', reason: 'out-of-frame' });
  }

  return channels.map(
    (channel): CheckedLed =>
      found.get(channel) ?? {
        ...geometry.addressOf(channel),
        status: 'unknown',
        reason: 'no-place',
      },
  );
}

/** Throws a `CameraError` where it cannot find the board. The board is left dark. */
export async function checkWithCamera(
  chain: PatternChain,
  camera: Camera,
  options: CameraOptions = {},
): Promise<CameraCheck> {
  return Shoot.run(chain, camera, options, async (shoot) => {
    const { geometry, channels } = shoot;
    if (placedLeds(geometry).length === 0) throw new CameraError('no-layout');
    const seen = await survey(shoot, 0.98, MAX_PAIRS);
    if (seen.spots.size === 0) throw new CameraError('blurred');
    const leds = judgeSurvey(
      seen,
      geometry,
      channels,
      relativeCurrents(geometry.board, chain.state.drive),
    );
    const worst = leds.reduce((rank, led) => Math.max(rank, rankOf(led)), 0);
    return { verdict: (['good', 'unknown', 'faults'] as const)[worst], leds, ...seen.finish() };
  });
}
