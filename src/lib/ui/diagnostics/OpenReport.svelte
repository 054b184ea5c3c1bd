<!--
  @component
  Adds a report that was exported as JSON to the project's.
-->
<script lang="ts">
  import { newId } from '$lib/project/project.ts';
  import { Action } from '$lib/ui/kit/action.svelte.ts';
  import ErrorNotice from '$lib/ui/kit/ErrorNotice.svelte';
  import FileButton from '$lib/ui/kit/FileButton.svelte';
  import { records } from './records.svelte.ts';

  const opening = new Action();

  async function open(file: File): Promise<void> {
    const { MAX_REPORT_BYTES, readReport } =
      await import('$lib/diagnostics/reports/read-report.ts');
    // One byte too many is enough to have a huge file refused.
    const bytes = await file.slice(0, MAX_REPORT_BYTES + 1).arrayBuffer();
    records.keep(readReport(new Uint8Array(bytes), newId()));
  }
</script>

<div>
  <FileButton accept=".json" onfile={(file) => opening.run(() => open(file))}>
    Open a report
  </FileButton>
</div>
<ErrorNotice error={opening.error} />
