<!--
  @component
  A Pico wired to a driver and its LEDs. It is decoration: the Board page has the real wiring.
-->
<svg viewBox="0 0 340 96" aria-hidden="true" class="w-full max-w-96 fill-none stroke-line-strong">
  <path d="M0 48h14" stroke-width="5" />
  <rect x="22" y="20" width="104" height="56" rx="5" class="fill-surface" />
  <rect x="14" y="39" width="22" height="18" rx="2" class="fill-line" />
  <rect x="66" y="38" width="20" height="20" rx="2" class="fill-panel" />
  <path d="M32 26h88M32 70h88" stroke-width="3.5" stroke-linecap="round" stroke-dasharray="0 7.7" />
  <path d="M126 32h50M126 40h50M126 48h50M126 56h50M126 64h50" class="stroke-accent" />
  <rect x="176" y="16" width="34" height="64" rx="3" class="fill-surface" />
  <circle cx="183" cy="23" r="1.5" />
  {#each { length: 4 }, row (row)}
    <path d="M210 {21 + row * 18}h22" />
    {#each { length: 6 }, column (column)}
      <circle
        cx={242 + column * 18}
        cy={21 + row * 18}
        r="5.5"
        opacity={0.15 + (0.85 * (column + 3 - row)) / 8}
        class="fill-led stroke-none"
      />
    {/each}
  {/each}
</svg>
