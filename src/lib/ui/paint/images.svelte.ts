/** Images onto the layout: a still becomes the picture, and an animation a scene. */
import { SinkbenchError } from '$lib/errors.ts';
import { imageLevels, type Fit } from '$lib/studio/image.ts';
import { curveOf } from '$lib/studio/light.ts';
import { encodeRuns } from '$lib/studio/runs.ts';
import { checkRoom } from '$lib/studio/scene-limit.ts';
import type { ContentOf } from '$lib/studio/schema.ts';
import { plural } from '$lib/units.ts';
import { projects } from '../projects/projects.svelte.ts';
import { canDecodeAnimations, decodeImage } from './decode-image.ts';
import { editor } from './editor.svelte.ts';
import { FileImport } from './file-import.svelte.ts';
import { output } from './output.svelte.ts';
import { studio } from './studio.svelte.ts';

type Animation = ContentOf<'animation'>;

class Images {
  fit: Fit = $state('contain');
  /** 0 to 1 while an animation is being read. */
  progress: number | null = $state(null);
  /** The latest image, kept so that it can be placed again on another layout or with another fit. */
  last: { file: File; animation?: Animation } | null = $state.raw(null);
  readonly import: FileImport = new FileImport((file) => this.#place(file));
  #turn = 0;

  cancel(): void {
    this.#turn++;
    this.progress = null;
  }

  async #place(file: File): Promise<string> {
    const turn = ++this.#turn;
    const { opened } = projects;
    const { surface } = studio;
    const [curve, fit] = [curveOf(studio.light), this.fit];
    const earlier = this.last?.file === file ? this.last.animation : undefined;
    const animation: Animation = { kind: 'animation', frames: [] };
    try {
      for await (const { bitmap, durationMs, of } of decodeImage(file)) {
        if (turn !== this.#turn || opened !== projects.opened) {
          throw new SinkbenchError('cancelled', 'It was cancelled.');
        }
        const levels = imageLevels(bitmap, surface, curve, fit);
        if (of === 1) return this.#showStill(file, levels);
        animation.frames.push({ levels: encodeRuns(levels), durationMs });
        const others = studio.scenes.filter(({ content }) => content !== earlier);
        checkRoom([...others, { content: animation }]);
        this.progress = animation.frames.length / of;
      }
    } finally {
      if (turn === this.#turn) this.progress = null;
    }
    return this.#playAnimation(file, animation, earlier);
  }

  #showStill(file: File, levels: Uint16Array): string {
    editor.replacePicture(levels);
    this.last = { file };
    return file.type === 'image/gif' && !canDecodeAnimations()
      ? `Placed the first frame of ${file.name}: this browser cannot give the others.`
      : `Placed ${file.name}.`;
  }

  #playAnimation(file: File, animation: Animation, earlier?: Animation): string {
    const index = studio.scenes.findIndex(({ content }) => content === earlier);
    if (index < 0) studio.addScene(file.name.replace(/\.\w+$/, ''), animation);
    else studio.editScene(index, { content: animation });
    // With no earlier scene the index is -1: the one just added.
    const scene = studio.scenes.at(index)!;
    output.play(scene);
    this.last = { file, animation };
    return `Kept ${plural(animation.frames.length, 'frame')} as the scene “${scene.name}”.`;
  }
}

export const images = new Images();
