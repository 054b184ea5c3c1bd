/** Chromium's fake camera plays a file of one frame over and over. Writing to that file films a bench. */
import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Bench } from '../../src/lib/virtual/bench.ts';
import type { VirtualCamera } from '../../src/lib/virtual/camera/camera.ts';
import { test as base } from './desk.ts';

export const FRAME = { width: 320, height: 180 };
const PIXELS = FRAME.width * FRAME.height;
const HEADER = `YUV4MPEG2 W${FRAME.width} H${FRAME.height} F30:1 Ip A1:1 C420jpeg\nFRAME\n`;

/** BT.601, with colour at half the resolution, as from a webcam. */
function yuvOf(rgba: Uint8ClampedArray) {
  const luma = new Uint8Array(PIXELS);
  const chroma = new Float32Array(PIXELS / 2).fill(128.5);
  for (let at = 0; at < PIXELS; at++) {
    const [red, green, blue] = [rgba[4 * at], rgba[4 * at + 1], rgba[4 * at + 2]];
    const block =
      (Math.floor(at / FRAME.width) >> 1) * (FRAME.width / 2) + ((at % FRAME.width) >> 1);
    luma[at] = 16.5 + 0.257 * red + 0.504 * green + 0.098 * blue;
    chroma[block] += (-0.148 * red - 0.291 * green + 0.439 * blue) / 4;
    chroma[block + PIXELS / 4] += (0.439 * red - 0.368 * green - 0.071 * blue) / 4;
  }
  return Buffer.concat([luma, Uint8Array.from(chroma)]);
}

class Film {
  readonly folder = mkdtempSync(join(tmpdir(), 'sinkbench-camera-'));
  readonly path = join(this.folder, 'frame.y4m');
  readonly file = openSync(this.path, 'w');

  write(rgba = new Uint8ClampedArray(4 * PIXELS)) {
    const bytes = Buffer.concat([Buffer.from(HEADER), yuvOf(rgba)]);
    writeSync(this.file, bytes, 0, bytes.length, 0);
  }

  /** Each reply of the bridge waits for the new frame, so a busy machine adds nothing to the lag. */
  follow(bench: Bench, camera: VirtualCamera) {
    const open = bench.open.bind(bench);
    let filmed = Promise.resolve();
    bench.open = async (name) => {
      const port = await open(name);
      const listen = port.listen.bind(port);
      const hold = (deliver: () => void) => {
        const shoot = async () => this.write((await camera.grab()).data);
        // The bench closes with the test, whatever is still on its way.
        filmed = filmed.then(shoot).then(deliver, () => {});
      };
      port.listen = (to) =>
        listen({ lost: (error) => to.lost(error), data: (bytes) => hold(() => to.data(bytes)) });
      return port;
    };
  }
}

export const test = base.extend<object, { film: Film }>({
  film: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the fixtures from this pattern.
    async ({}, use) => {
      const film = new Film();
      film.write();
      await use(film);
      closeSync(film.file);
      rmSync(film.folder, { recursive: true });
    },
    { scope: 'worker' },
  ],
  launchOptions: async ({ launchOptions, film }, use) => {
    const fake = [
      '--use-fake-device-for-media-stream',
      `--use-file-for-fake-video-capture=${film.path}`,
    ];
    await use({ ...launchOptions, args: [...launchOptions.args!, ...fake] });
  },
});
