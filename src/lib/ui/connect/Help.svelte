<script lang="ts">
  import FileDown from '@lucide/svelte/icons/file-down';
  import { version } from '$app/environment';
  import { resolve } from '$app/paths';
  import { messageOf } from '$lib/errors.ts';
  import { UDEV_RULE } from '$lib/transport/open-help.ts';
  import { USB_ID_WARNING } from '$lib/transport/usb-ids.ts';
  import Button from '../kit/Button.svelte';
  import { download } from '../kit/download.ts';
  import { session } from '../shell/session.svelte.ts';
  import { connection } from './connection.svelte.ts';
  import { firmware } from './firmware.svelte.ts';
  import { availableApis } from './ports.ts';
  import { writeSupportLog } from './support-log.ts';

  const LINUX_COMMANDS = [
    `echo '${UDEV_RULE}' | sudo tee /etc/udev/rules.d/70-sinkbench.rules`,
    'sudo udevadm control --reload',
  ];

  async function saveLog(): Promise<void> {
    const log = writeSupportLog({
      app: version,
      bundledFirmware: firmware.version,
      browser: navigator.userAgent,
      apis: availableApis(),
      status: connection.status,
      link: connection.port?.api ?? null,
      bridge: connection.info,
      counters: (await session.chain?.bridge.status().catch(messageOf)) ?? null,
      linkErrors: session.chain?.bridge.linkCounts ?? null,
      probe: connection.found,
      board: { ...session.board, leds: session.board.leds?.length ?? null },
      settings: session.drive,
      chain: session.state && { ...session.state, board: undefined, drive: undefined },
      blocked: session.blocked ? messageOf(session.blocked) : null,
    });
    download('sinkbench-support.txt', log, 'text/plain');
  }
</script>

<div class="grid gap-6 md:grid-cols-3 [&_h3]:font-semibold [&_p]:text-muted">
  <div class="space-y-2">
    <h3>Firmware</h3>
    <p>This app carries version {firmware.version}, for the Pico and other RP2040 boards.</p>
    <Button size="sm" onclick={() => (firmware.guiding = true)}>Install the firmware</Button>
  </div>
  <div class="space-y-2">
    <h3>Support log</h3>
    <p>Browser, bridge, chain settings and recent errors, as text. No pictures or reports.</p>
    <Button size="sm" icon={FileDown} onclick={saveLog}>Download the support log</Button>
  </div>
  <div class="space-y-2">
    <h3>A board that does not work</h3>
    <p>Test the bridge, the wires and the chips in turn, and get a report to attach to a bug.</p>
    <Button size="sm" href={resolve('/bring-up/' as '/')}>Open the bring-up check</Button>
  </div>
  <div class="min-w-0 space-y-2 md:col-span-3">
    <h3>The port will not open on Linux</h3>
    <p>
      This udev rule gives you the bridge and keeps ModemManager off it. Run both lines, then replug
      the Pico. {USB_ID_WARNING}
    </p>
    <pre
      class="rounded-lg bg-sunken p-3 font-mono text-xs leading-5 wrap-anywhere whitespace-pre-wrap select-all">{LINUX_COMMANDS.join(
        '\n',
      )}</pre>
    <p>
      A Snap browser also needs <code>sudo snap connect chromium:raw-usb</code>, and a Flatpak one
      needs access to all devices.
    </p>
  </div>
</div>
