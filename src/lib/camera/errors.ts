import { SinkbenchError } from '../errors.ts';

const TEXTS = {
  covered: [
    'The camera sees nothing: its lens is covered, or the board is out of view in a dark room.',
    'Open the shutter, or choose another camera.',
    'Point it at the board, and check the LED supply.',
  ],
  'out-of-view': [
    'The camera sees no LED that follows the patterns: the board is out of view, or does not light.',
    'Point the camera at the board, and check that nothing covers the lens.',
    'Check the LED supply, and that the board lights when you paint on it.',
  ],
  moved: [
    'The camera or the board moved, or something came between them.',
    'Stand both on something firm, and start again.',
  ],
  blurred: [
    'The camera sees the board flash, but cannot tell its LEDs apart.',
    'Move closer, check the focus, and take off any diffuser.',
    'Lower the LED current, or light the room, so that the LEDs do not bloom.',
  ],
  'no-layout': [
    'The check needs to know where the LEDs sit, and this board has no layout.',
    'Map the board with the camera first, or give it a layout.',
  ],
  'wrong-layout': [
    'Too few LEDs light where the layout has them.',
    'Bring more of the board into view, and keep that view clear and still.',
    'If most of its LEDs are dark, scan the board or check it by eye.',
    'Otherwise the layout is wrong: map the board again.',
  ],
};

export type CameraTrouble = keyof typeof TEXTS;

export class CameraError extends SinkbenchError {
  readonly reason: CameraTrouble;

  constructor(reason: CameraTrouble) {
    const [message, ...hints] = TEXTS[reason];
    super('input', message, hints);
    this.reason = reason;
  }
}
