/** Looks at the pictures, off the page's thread. The page works the chain and the camera for it. */
import { parseBoard } from '$lib/board/board.ts';
import { judgeAim } from '$lib/camera/advice.ts';
import { checkWithCamera, mapWithCamera } from '$lib/camera/index.ts';
import type { CameraStage, Frame } from '$lib/camera/types.ts';
import { plainError } from '$lib/virtual/worker-messages.ts';
import type { FromWorker, Order, Results, Shot, ToWorker } from './messages.ts';

let answer: (message: never) => void;
let context: OffscreenCanvasRenderingContext2D | null = null;
let progress = { done: 0, stage: 'lag' as CameraStage };

const tell = (message: FromWorker): void => self.postMessage(message);

function ask<Answer extends ToWorker>(message: FromWorker): Promise<Answer> {
  tell(message);
  return new Promise((resolve) => (answer = resolve));
}

async function grab(): Promise<Frame> {
  const { shot } = await ask<{ shot: Shot }>({ type: 'grab', ...progress });
  if ('data' in shot) return shot;
  const { width, height } = shot;
  if (context?.canvas.width !== width || context.canvas.height !== height) {
    context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
  }
  context.drawImage(shot, 0, 0);
  shot.close();
  return context.getImageData(0, 0, width, height);
}

async function work(order: Order): Promise<Results[keyof Results]> {
  if (order.job === 'aim') return judgeAim(await grab(), order.places);
  const state = { board: parseBoard(order.board), drive: order.drive, limitScale: 1 };
  const show = async (levels: Uint16Array): Promise<unknown> => {
    const shown = await ask<{ outcome: unknown; limitScale: number }>({ type: 'show', levels });
    state.limitScale = shown.limitScale;
    return shown.outcome;
  };
  const onProgress = (done: number, stage: CameraStage): void => void (progress = { done, stage });
  const job = order.job === 'map' ? mapWithCamera : checkWithCamera;
  return job({ state, show }, { grab }, { onProgress });
}

self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if (!('job' in data)) return answer(data as never);
  work(data).then(
    (result) => tell({ type: 'result', result }),
    (error) => tell({ type: 'error', error: plainError(error) }),
  );
};
