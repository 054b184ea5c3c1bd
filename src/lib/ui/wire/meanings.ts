/** What each command does, for those who have no datasheet open. */
import type { CommandName } from '$lib/wire/decode.ts';

export const MEANINGS: Record<CommandName, string> = {
  'Data latch': 'Each chip stores its word as the level of its next output, from OUT15 down.',
  'Global latch': 'Each chip stores its word for OUT0, and all the stored levels take effect.',
  'Read configuration': 'Each chip puts its configuration word in line for SDO.',
  'Enable error detection': 'Each chip tests its outputs. Only those that are lit can pass.',
  'Read error status code':
    'Each chip puts its last test in line for SDO: bit n is OUTn, 1 for good and 0 for a fault.',
  'Write configuration': 'Each chip takes its word as its configuration: gain, depth and modes.',
  'Reset to 16-bit shift register': 'Each chip leaves 256-bit mode, if it has one and was in it.',
  'Undocumented LE pulse': 'The datasheet has no command of this many clocks under LE.',
  'Key for other parts':
    'It switches the mode of parts that have such keys. These chips only shift five bits.',
  'Shift in': 'Bits move along the chain, and the outputs stay as they are.',
  'Shift out': 'Bits come back on SDO while others go in.',
  'Shift in and latch': 'Each chip latches its word: bit n lights OUTn while OE is low.',
  'Shift in while lit': 'One bit plane is lit, with OE low, while the next is shifted in.',
  Latch: 'Each chip latches the word that it holds: bit n lights OUTn while OE is low.',
  'Write gain':
    'After the entry key, a chip that has gain takes its word as its gain code. Others latch theirs.',
  'Outputs on': 'OE is low, so the latched outputs are lit.',
  'Enter detection mode': 'A key of five clocks on OE and LE. From here on, a low OE is a test.',
  'Error detection':
    'The latched outputs light and are tested. Bit n of the result is OUTn, and 0 is a fault.',
  'Resume normal mode': 'A key of five clocks on OE, which ends detection mode.',
};
