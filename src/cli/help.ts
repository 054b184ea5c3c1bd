export const DEFAULT_PORT = 4612;

export const HELP = `Drive and diagnose chains of STP1612PW05, STP16DPS05 and STP16DPPS05 LED drivers.

Usage
  sinkbench [serve] [--port N]   Serve the app on localhost (port ${DEFAULT_PORT}; 0 takes a free one)
  sinkbench probe TARGET         Find the family and length of the chain
  sinkbench scan TARGET          Find open or shorted LEDs
  sinkbench show FILE TARGET     Light a CSV of chip, output, level, and leave it lit

TARGET
  --device PATH [--part NAME] [--chips N]
      A bridge on a serial port. What is left out is probed.
  --virtual --part NAME --chips N [--fault CHIP:OUTPUT:open|short]...
      The same firmware on an emulated board. Chips count from 1, outputs from 0.

Options
  --json              Print one JSON object
  --rext 34.7k        The chips' R-EXT. A gain above 1.004 needs it
  --gain 1.25         STP1612PW05: current gain, 0.125 to 1.988
  --depth 12|16       Bits in a level (12). A level is a count, or a percentage such as 50%
  --clock 5MHz        CLK, 100kHz to 30MHz (5MHz)
  --timeout SECONDS   How long to wait for each answer from the bridge
  --vcd FILE          Write the pins' waveforms, for PulseView or GTKWave
  --help, --version

Exit status
  0 done and no fault, 1 faults found, 2 could not do it (the cause is on standard error)

Example
  sinkbench scan --virtual --part STP1612PW05 --chips 4 --fault 2:5:open`;
