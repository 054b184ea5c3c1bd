/** Answers each `{ id, delayMs }` with its id, once the delay has passed. */
onmessage = ({ data }: MessageEvent<{ id: number; delayMs: number }>): void => {
  setTimeout(() => postMessage(data.id), data.delayMs);
};
