<script lang="ts">
  import LayoutEditor from '../layout/LayoutEditor.svelte';
  import TextFact from './TextFact.svelte';
</script>

<LayoutEditor preview />
<div class="max-w-96">
  <TextFact
    fact="notFitted"
    label="Other outputs with no LED"
    hint="As CHIP:OUTPUT, such as 1:15,2:0-3. Add @2 for row 2 alone."
  />
</div>
