/** The tools as the user meets them: name, key and a line of help. */
import Blend from '@lucide/svelte/icons/blend';
import Brush from '@lucide/svelte/icons/brush';
import Eraser from '@lucide/svelte/icons/eraser';
import PaintBucket from '@lucide/svelte/icons/paint-bucket';
import Pipette from '@lucide/svelte/icons/pipette';
import SquareDashed from '@lucide/svelte/icons/square-dashed';
import type { Icon } from '../kit/tone.ts';
import type { Tool } from './editor.svelte.ts';

export const TOOLS: { value: Tool; label: string; key: string; icon: Icon; help: string }[] = [
  {
    value: 'brush',
    label: 'Brush',
    key: 'p',
    icon: Brush,
    help: 'Click or drag to paint.',
  },
  {
    value: 'eraser',
    label: 'Eraser',
    key: 'e',
    icon: Eraser,
    help: 'Click or drag to put LEDs out.',
  },
  {
    value: 'fill',
    label: 'Fill',
    key: 'f',
    icon: PaintBucket,
    help: 'Click to fill an area of one level.',
  },
  {
    value: 'gradient',
    label: 'Gradient',
    key: 'g',
    icon: Blend,
    help: 'Drag from one end to the other, or click each end.',
  },
  {
    value: 'picker',
    label: 'Picker',
    key: 'i',
    icon: Pipette,
    help: 'Click an LED to take its level for the brush.',
  },
  {
    value: 'select',
    label: 'Select',
    key: 's',
    icon: SquareDashed,
    help: 'Click one LED, or drag over several, and type a level.',
  },
];
