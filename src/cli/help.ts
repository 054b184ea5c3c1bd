import { DEFAULT_PART } from '../lib/chips/parts.ts';

export const DEFAULT_PORT = 4612;

export const HELP = `Drive and diagnose boards of constant-current LED drivers through a Raspberry Pi Pico.

Usage
  sinkbench [serve] [--port N]   Serve the app on localhost (port ${DEFAULT_PORT}; 0 takes a free one)
  sinkbench probe TARGET         Find the family and length of the chain
  sinkbench scan TARGET          Find open or shorted LEDs
  sinkbench show FILE TARGET     Light a CSV of chip, output, level, and leave it lit
  sinkbench boards [PRESET]      List the presets, or print one as a board file

TARGET
  --device PATH [BOARD]          A bridge on a serial port. What is left out is probed
  --virtual BOARD [--fault CHIP:OUTPUT[@ROW]:open|short]...
                                 The same firmware on an emulated board
BOARD
  --board FILE|PRESET            A board file, or a preset
  --part NAME --chips N          A plain chain of one part

Facts about the board, in place of its file's
  --rext 34.7k                   The chips' R-EXT
  --vled 5V                      The LED supply
  --vf 2V or 2V..3.2V            The LEDs' forward voltage, or the lowest and highest
  --supply-limit 500mA           The most that all LEDs together may draw
  --not-fitted 1:15,2:0-3        Outputs with no LED. Chips count from 1, outputs from 0

Options
  --json                         Print one JSON object
  --gain 1.25                    Current gain, where the part has it. Raising it needs R-EXT
  --depth 12|16                  Bits in a level (12). A level is a count, or a percentage
  --clock 5MHz                   CLK, 100kHz to 30MHz (5MHz)
  --timeout SECONDS              How long to wait for each answer from the bridge
  --vcd FILE                     Write the pins' waveforms, for PulseView or GTKWave
  --help, --version

Exit status
  0 done, and a scan proved every LED good; 1 faults found;
  2 could not do it, or not all of it (the cause is on standard error)

Example
  sinkbench scan --virtual --part ${DEFAULT_PART} --chips 4 --fault 2:5:open`;
