<!--
  @component
  The words, speed and colour of scrolling text.
-->
<script lang="ts">
  import { missingFromDigits } from '$lib/studio/digit-font.ts';
  import { missingCharacters } from '$lib/studio/font.ts';
  import { MAX_TEXT_LENGTH, TEXT_SPEED_RANGE, type ContentOf } from '$lib/studio/schema.ts';
  import Field from '../kit/Field.svelte';
  import QuantityField from '../kit/QuantityField.svelte';
  import ColourField from './ColourField.svelte';
  import { studio } from './studio.svelte.ts';

  interface Props {
    content: ContentOf<'text'>;
    onchange: (content: ContentOf<'text'>) => void;
    onenter?: () => void;
  }

  const { content, onchange, onenter }: Props = $props();
  const digit = $derived(studio.surface.digits.at(0));
  const missing = $derived(
    (digit ? missingFromDigits(content.text, digit.kind) : missingCharacters(content.text))
      .slice(0, 12)
      .join(' '),
  );
</script>

<Field
  label="Words"
  hint={missing && `The font has no ${missing}: ${digit ? 'three bars stand' : 'a box stands'} in.`}
>
  <input
    type="text"
    autocomplete="off"
    placeholder="Type, and press Enter"
    onkeydown={({ key }) => key === 'Enter' && onenter?.()}
    maxlength={MAX_TEXT_LENGTH}
    bind:value={() => content.text, (text) => onchange({ ...content, text })}
  />
</Field>
<QuantityField
  label="Speed"
  unit="px/s"
  slider="log"
  integer
  {...TEXT_SPEED_RANGE}
  value={content.pixelsPerSecond}
  onchange={(pixelsPerSecond) => onchange({ ...content, pixelsPerSecond })}
/>
<div class="flex">
  <ColourField
    name="Text"
    bind:colour={() => content.colour, (colour) => onchange({ ...content, colour })}
  />
</div>
