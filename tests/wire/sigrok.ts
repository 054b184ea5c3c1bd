import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** The 16-bit words that sigrok's SPI decoder reads from a VCD. */
export function spiWords(vcd: string | Buffer, wire: 'mosi' | 'miso' = 'mosi') {
  const cwd = mkdtempSync(join(tmpdir(), 'sinkbench-vcd-'));
  try {
    writeFileSync(join(cwd, 'wire.vcd'), vcd);
    const decoder = 'spi:clk=CLK:mosi=SDI:miso=SDO:wordsize=16';
    const options = ['-I', 'vcd', '-i', 'wire.vcd', '-P', decoder, '-A', `spi=${wire}-data`];
    const output = execFileSync('sigrok-cli', options, { cwd, encoding: 'utf8' });
    return [...output.matchAll(/: ([\dA-F]+)$/gm)].map(([, hex]) => parseInt(hex, 16));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
