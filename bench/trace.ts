/** Script time by frame, from a Chromium trace. */
export const TRACE_CATEGORIES = ['devtools.timeline', 'v8.execute'];
/** The page passes this to `console.timeStamp` once in every frame. */
export const FRAME_MARK = 'frame';

/** What runs script. Any layout or garbage collection that the script causes lies inside these. */
const SCRIPT_EVENTS = ['EventDispatch', 'FunctionCall', 'RunMicrotasks', 'TimerFire'];

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** The start and length on the thread's own clock, in µs: other processes do not count. */
  tts: number;
  tdur?: number;
  args: { data?: { message?: string } };
}

export function scriptMsByFrame(trace: Buffer): number[] {
  const events: TraceEvent[] = JSON.parse(trace.toString()).traceEvents;
  const isMark = ({ name, args }: TraceEvent): boolean =>
    name === 'TimeStamp' && args.data?.message === FRAME_MARK;
  const { pid, tid } = events.find(isMark)!;
  const onMainThread = events
    .filter((event) => event.pid === pid && event.tid === tid)
    .filter((event) => isMark(event) || SCRIPT_EVENTS.includes(event.name))
    .sort((a, b) => a.tts - b.tts);

  const framesMs: number[] = [];
  let [scriptUs, countedToUs] = [0, 0];
  for (const event of onMainThread) {
    if (isMark(event)) {
      framesMs.push(scriptUs / 1000);
      scriptUs = 0;
    }
    // These events nest, and each microsecond counts once.
    const endUs = event.tts + (event.tdur ?? 0);
    scriptUs += Math.max(0, endUs - Math.max(event.tts, countedToUs));
    countedToUs = Math.max(countedToUs, endUs);
  }
  return framesMs.slice(1);
}
