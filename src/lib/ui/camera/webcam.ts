/** A camera of this computer, through `getUserMedia`. */
import { messageOf, SinkbenchError } from '$lib/errors.ts';
import type { Shot } from './messages.ts';

export interface Source {
  /** The live preview. */
  readonly element: HTMLElement;
  grab(): Promise<Shot>;
  /** Holds exposure, colour and focus as they are, or lets them go, as far as the camera allows. */
  lock(locked: boolean): Promise<void>;
  close(): void;
}

const STALLED_MS = 8000;
const FRAME_MS = 33;
/** MediaStream Image Capture: each mode, and the value that stands while it is manual. */
const CONTROLS = [
  ['exposureMode', 'exposureTime'],
  ['whiteBalanceMode', 'colorTemperature'],
  ['focusMode', 'focusDistance'],
] as const;

const NO_CAMERA = [
  'No camera was found.',
  'Plug one in, or switch on the built-in one, and try again.',
];
const REFUSALS: Record<string, string[]> = {
  NotFoundError: NO_CAMERA,
  OverconstrainedError: NO_CAMERA,
  NotAllowedError: [
    'This page has no permission to use the camera.',
    'Allow the camera in the site settings beside the address bar, and try again.',
    'If it is allowed there, allow it for this browser in the system’s privacy settings.',
  ],
  NotReadableError: [
    'The camera would not start.',
    'Close any other program that is using it, and try again.',
  ],
};

/** Their names are empty until the user has given permission. */
export async function listWebcams(): Promise<MediaDeviceInfo[]> {
  const devices = (await navigator.mediaDevices?.enumerateDevices()) ?? [];
  return devices.filter(({ kind, deviceId }) => kind === 'videoinput' && deviceId);
}

async function openStream(deviceId: string): Promise<MediaStream> {
  if (!navigator.mediaDevices) {
    const hints = ['Open Sinkbench from localhost, or over HTTPS.'];
    throw new SinkbenchError('open', 'The browser offers no camera to this page.', hints);
  }
  const which = deviceId ? { deviceId: { exact: deviceId } } : { facingMode: 'environment' };
  const video = { ...which, width: 1280, height: 720, frameRate: 30 };
  return navigator.mediaDevices.getUserMedia({ video }).catch((error: Error) => {
    const [message, ...hints] = REFUSALS[error.name] ?? [
      `The camera would not start: ${messageOf(error)}`,
    ];
    throw new SinkbenchError('open', message, hints, error);
  });
}

export class Webcam implements Source {
  readonly element: HTMLVideoElement = document.createElement('video');
  readonly #track: MediaStreamTrack;
  /** A frame has come that nobody has taken. Taking it at once makes up for a slow one before. */
  #fresh = false;
  #waiting: (() => void)[] = [];

  private constructor(stream: MediaStream) {
    [this.#track] = stream.getVideoTracks();
    Object.assign(this.element, { srcObject: stream, muted: true, playsInline: true });
    this.#follow();
  }

  /** With no `deviceId`, the browser chooses. */
  static async open(deviceId: string): Promise<Webcam> {
    return new Webcam(await openStream(deviceId));
  }

  get deviceId(): string {
    return this.#track.getSettings().deviceId ?? '';
  }

  async grab(): Promise<Shot> {
    // A video pauses when it is moved in the page. A failure to play shows as a stall.
    if (this.element.paused) this.element.play().catch(() => {});
    if (!this.#fresh) await this.#nextFrame();
    this.#fresh = false;
    return createImageBitmap(this.element);
  }

  async lock(locked: boolean): Promise<void> {
    const track = this.#track;
    const offered = (track.getCapabilities?.() ?? {}) as Record<string, string[] | undefined>;
    const now = track.getSettings() as Record<string, unknown>;
    for (const [mode, value] of CONTROLS) {
      if (!offered[mode]?.includes('manual') || !offered[mode].includes('continuous')) continue;
      const held = { [mode]: 'manual', ...(now[value] ? { [value]: now[value] } : {}) };
      // A camera may refuse what it offers. The patterns do without.
      await track
        .applyConstraints({ advanced: [locked ? held : { [mode]: 'continuous' }] })
        .catch(() => {});
    }
  }

  close(): void {
    this.#track.stop();
    this.element.srcObject = null;
  }

  #follow(): void {
    const onFrame = (): void => {
      if (this.#track.readyState === 'ended') return;
      this.#fresh = this.element.videoWidth > 0;
      if (this.#fresh) for (const wake of this.#waiting.splice(0)) wake();
      this.#follow();
    };
    if (this.element.requestVideoFrameCallback) this.element.requestVideoFrameCallback(onFrame);
    else setTimeout(onFrame, FRAME_MS);
  }

  #nextFrame(): Promise<void> {
    return new Promise((resolve, reject) => {
      const hints = ['Keep this tab in front while the camera works.', 'Check the camera’s cable.'];
      const stalled = (): void =>
        reject(new SinkbenchError('timeout', 'The camera stopped sending pictures.', hints));
      const timer = setTimeout(stalled, this.#track.readyState === 'ended' ? 0 : STALLED_MS);
      this.#waiting.push(() => {
        clearTimeout(timer);
        resolve();
      });
    });
  }
}
