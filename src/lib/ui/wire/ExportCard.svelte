<script lang="ts">
  import CircleDot from '@lucide/svelte/icons/circle-dot';
  import Download from '@lucide/svelte/icons/download';
  import type { Board } from '$lib/board/types.ts';
  import { writeCHeader } from '$lib/wire/c-header.ts';
  import { vcdOfRecording, vcdOfTraffic } from '$lib/wire/vcd.ts';
  import type { VirtualBench } from '$lib/virtual/types.ts';
  import { Action } from '../kit/action.svelte.ts';
  import Button from '../kit/Button.svelte';
  import Card from '../kit/Card.svelte';
  import { download } from '../kit/download.ts';
  import ErrorNotice from '../kit/ErrorNotice.svelte';
  import { projects } from '../projects/projects.svelte.ts';
  import { session } from '../shell/session.svelte.ts';
  import { wireLog } from './log.svelte.ts';
  import { resendPicture } from './resend.ts';
  import type { LogView } from './view.svelte.ts';

  const { board, view }: { board: Board; view: LogView } = $props();

  const exporting = new Action();
  const name = $derived(projects.current.name);

  async function toggleRecording(bench: VirtualBench): Promise<void> {
    if (wireLog.recording === bench) {
      wireLog.recording = null;
      const recording = await bench.stopRecording();
      return download(`${name} pins.vcd`, vcdOfRecording(recording, session.board), 'text/plain');
    }
    // After a single command the first frame sets the chips up anew, in clocks that are no whole words.
    await resendPicture();
    await bench.startRecording();
    // A still picture makes no traffic, and the recording would be empty.
    await resendPicture();
    wireLog.recording = bench;
  }

  function saveLog(): void {
    download(`${name} log.vcd`, vcdOfTraffic(view.shown, board), 'text/plain');
  }

  function saveHeader(): void {
    download('sinkbench.h', writeCHeader(name, session, session.picture), 'text/plain');
  }
</script>

<Card title="Export" description="Take the waveform or the settings with you." foldsOnPhone>
  <div
    class="grid items-center gap-x-4 gap-y-2 sm:grid-cols-[auto_1fr] sm:gap-y-3 [&>p]:text-xs [&>p]:text-muted"
  >
    {#if session.bench}
      {@const bench = session.bench}
      {@const recording = wireLog.recording === bench}
      <Button
        icon={recording ? Download : CircleDot}
        variant={recording ? 'danger' : 'secondary'}
        busy={exporting.busy}
        onclick={() => exporting.run(() => toggleRecording(bench))}
      >
        {recording ? 'Stop and save VCD' : 'Record pins as VCD'}
      </Button>
      <p>
        {recording
          ? 'Recording, from the present picture on. Paint, scan or send, then stop.'
          : 'The virtual bench’s own pins, for PulseView or GTKWave.'}
      </p>
    {/if}
    <Button
      icon={Download}
      disabled={view.shown.length === 0}
      onclick={() => exporting.run(saveLog)}
    >
      Save log as VCD
    </Button>
    <p>Rebuilt from the programs shown in the log and what they read, not measured.</p>
    <Button icon={Download} onclick={() => exporting.run(saveHeader)}>Save C header</Button>
    <p>The configuration, the picture and the code to send them, for your own firmware.</p>
  </div>
  <ErrorNotice error={exporting.error} />
</Card>
