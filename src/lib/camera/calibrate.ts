/** Learns the camera from one pair of patterns: its lag, its bands, and a level that does not bloom. */
import { halvesOf, makeCode, pairsFor } from './codes.ts';
import { CameraError } from './errors.ts';
import { chooseLevel } from './level.ts';
import { pause, type Pattern, type Shoot, type Timing } from './shoot.ts';
import { dot, indexOfMax, median, quantile, sum } from './statistics.ts';
import { allTiles, strongestIn } from './tiles.ts';

export interface Calibration extends Timing {
  level: number;
  /** The tiles in which something followed the patterns. */
  tiles: number[];
  /** How closely the best of them did, up to 1. */
  match: number;
  /** An LED's light varies from frame to frame, as under a rolling shutter. */
  banded: boolean;
}

const FULL_LEVEL = 65_535;
interface Attempt {
  level: number;
  maxLag: number;
  /** Slows the rhythm, and the patterns after it. */
  stretch: number;
}

const USUAL: Attempt = { level: FULL_LEVEL, maxLag: 12, stretch: 1 };
/** For a camera whose lag is long or unsteady, and for a board that whites the picture out. */
const PATIENT: Attempt = { level: FULL_LEVEL, maxLag: 36, stretch: 3 };
const DIMMED: Attempt = { level: FULL_LEVEL >> 5, maxLag: 16, stretch: 1 };
const RHYTHM_FRAMES = 32;
/** A real camera takes longer than this for a frame, and is given the second if it does not. */
const HASTY_MS = 25;
const PACE_MS = 33;
/** Frames for which each half is lit in turn. It matches no shifted copy of itself. */
const RHYTHM = [2, 3, 5, 2, 2, 4, 3, 2, 6, 3, 2, 5, 4, 2, 3, 3, 6, 2, 4, 2, 7];
const MIN_MATCH = 0.7;
const STEADY_MATCH = 0.82;
/** Inside the patterns, and then over all frames. */
const FIRM_MATCH = 0.95;
const LEAST_FIRM_MATCH = 0.6;
const LEAST_SWING = 0.008;
const COVERED = 0.02;
const BANDED_CHANGE = 0.15;

function centred(values: readonly number[]): number[] {
  const mean = sum(values) / values.length;
  const length = Math.hypot(...values.map((value) => value - mean));
  return values.map((value) => (value - mean) / (length || 1));
}

interface Rhythm {
  /** Of the two halves. */
  pictures: Float32Array[];
  /** By tile: the index that is watched, and its light in each frame. */
  probes: number[];
  series: number[][];
  /** By frame: which half had last been shown. */
  shown: number[];
  frameMs: number;
}

async function filmRhythm(
  shoot: Shoot,
  halves: Pattern[],
  { maxLag, stretch }: Attempt,
): Promise<Rhythm> {
  const pictures: Float32Array[] = [];
  for (const [which, half] of halves.entries()) {
    await shoot.show(half);
    for (let waited = 0; waited < maxLag - 3; waited++) await shoot.grab();
    pictures.push(shoot.blank(which));
    for (let used = 0; used < 2; used++) shoot.raster.add(await shoot.grab(), pictures[which], 0.5);
  }
  const probes = strongestIn(shoot.raster, allTiles(shoot.raster), pictures[0], pictures[1]);
  const shown = RHYTHM.flatMap((run, turn) => Array<number>(run * stretch).fill(turn % 2)).slice(
    0,
    RHYTHM_FRAMES * stretch,
  );
  const series = probes.map((): number[] => []);
  const startMs = performance.now();
  for (const [at, half] of shown.entries()) {
    if (half !== shown[at - 1]) await shoot.show(halves[half]);
    shoot.raster
      .sample(await shoot.grab(), probes)
      .forEach((light, tile) => series[tile].push(light));
  }
  const frameMs = (performance.now() - startMs) / shown.length;
  return { pictures, probes, shown, series, frameMs };
}

/** How much a lit LED changes between two frames that both lie well inside a pattern. */
function flickerOf(series: number[][], seen: number[]): number {
  const steady = [...seen.keys()].filter((at) =>
    [-1, 1, 2].every((by) => seen[at + by] === seen[at]),
  );
  const changes = series.flatMap((light) => {
    const top = Math.max(...light);
    return steady.map((at) => Math.abs(light[at + 1] - light[at]) / top);
  });
  return quantile(changes, 0.85);
}

/** The lag at which most tiles follow the rhythm. Null if none does. */
function readRhythm(
  shoot: Shoot,
  { shown, series, probes, pictures }: Rhythm,
  attempt: Attempt,
): Calibration | null {
  const seenAt = (lag: number): number[] => shown.map((_, at) => shown[at - lag] ?? 1);
  const signals = series.map(centred);
  // Among thousands of tiles, some follow the rhythm by luck. Those seldom agree with the two pictures.
  const signs = probes.map((at) => {
    const swing = pictures[1][at] - pictures[0][at];
    return Math.abs(swing) < LEAST_SWING ? 0 : Math.sign(swing);
  });
  const matches = Array.from({ length: attempt.maxLag + 1 }, (_, lag) => {
    const expected = centred(seenAt(lag));
    return Float64Array.from(signals, (signal, tile) =>
      Math.max(0, signs[tile] * dot(signal, expected)),
    );
  });
  const voters = Math.min(24, Math.ceil(shoot.channels.length / 4));
  const bests = matches.map((each) => each.toSorted().slice(-voters).reverse());
  const lagFrames = indexOfMax(bests.map((best) => sum(best.map((match) => match ** 6))));
  const match = bests[lagFrames][Math.min(1, bests[lagFrames].length - 1)];
  if (match < LEAST_FIRM_MATCH || lagFrames === attempt.maxLag) return null;

  const tiles = allTiles(shoot.raster)
    .filter((tile) => matches[lagFrames][tile] >= 0.8 * match)
    .sort((a, b) => matches[lagFrames][b] - matches[lagFrames][a]);
  const seen = seenAt(lagFrames);
  const inner = [...seen.keys()].filter(
    (at) => seen[at - 1] === seen[at] && seen[at + 1] === seen[at],
  );
  const innerOf = (values: number[]): number[] => centred(inner.map((at) => values[at]));
  // A frame that is torn between two patterns spoils the match, but is never used.
  const innerMatches = tiles
    .slice(0, 3)
    .map((tile) => Math.abs(dot(innerOf(series[tile]), innerOf(seen))));
  const isFirm = median(innerMatches) >= FIRM_MATCH;
  const isPicky = attempt === USUAL && shoot.geometry.rows === 1;
  if (!isFirm && match < (isPicky ? STEADY_MATCH : MIN_MATCH)) return null;

  const flicker = flickerOf(
    tiles.slice(0, 4 * voters).map((tile) => series[tile]),
    seen,
  );
  const banded = shoot.geometry.rows > 1 || flicker > BANDED_CHANGE;
  const timing = { lagFrames, guardFrames: attempt.stretch, usedFrames: banded ? 3 : 2 };
  return { ...timing, level: attempt.level, tiles, match, banded };
}

/** Whether waiting makes up for the lag. Then a count of frames does not measure it. */
async function lagsByClock(
  shoot: Shoot,
  halves: Pattern[],
  rhythm: Rhythm,
  { tiles, lagFrames }: Calibration,
): Promise<boolean> {
  const next = 1 - rhythm.shown[rhythm.shown.length - lagFrames];
  await shoot.show(halves[next]);
  await pause(2 * lagFrames * rhythm.frameMs + PACE_MS);
  const probes = tiles.slice(0, 9).map((tile) => rhythm.probes[tile]);
  const light = shoot.raster.sample(await shoot.grab(), probes);
  const gapTo = (half: number): number =>
    sum(probes.map((at, probe) => Math.abs(light[probe] - rhythm.pictures[half][at])));
  return gapTo(next) < gapTo(1 - next) / 3;
}

export async function calibrate(shoot: Shoot): Promise<Calibration> {
  const { channels } = shoot;
  const lits = halvesOf(makeCode(channels, pairsFor(channels.length, 6), 1), 0);
  const attempts = [USUAL, PATIENT, DIMMED];
  let brightest = 0;
  for (const [at, attempt] of attempts.entries()) {
    shoot.begin('lag', 0.15, 2 * attempt.maxLag + RHYTHM_FRAMES * attempt.stretch);
    const halves = lits.map((lit) => ({ lit, level: attempt.level }));
    const rhythm = await filmRhythm(shoot, halves, attempt);
    brightest = Math.max(
      brightest,
      quantile(
        rhythm.series.map(([first]) => first),
        0.98,
      ),
    );
    const found = readRhythm(shoot, rhythm, attempt);
    if (shoot.paceMs === 0 && rhythm.frameMs < HASTY_MS) {
      const needsPace = found
        ? found.lagFrames > 1 && (await lagsByClock(shoot, halves, rhythm, found))
        : attempt === DIMMED;
      if (needsPace) {
        shoot.paceMs = PACE_MS;
        attempts.splice(at + 1, 0, { ...USUAL, maxLag: 20 });
        continue;
      }
    }
    if (found) return { ...found, level: await chooseLevel(shoot, halves, rhythm.pictures, found) };
  }
  throw new CameraError(brightest < COVERED ? 'covered' : 'out-of-view');
}
