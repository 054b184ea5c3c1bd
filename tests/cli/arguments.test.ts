import { describe, expect, test } from 'vitest';
import { parseArguments } from '../../src/cli/arguments.ts';
import { driveFor, readRequest } from '../../src/cli/request.ts';

const read = async (line: string) => readRequest(parseArguments(line.split(' ')).options);
const VIRTUAL = '--virtual --part STP1612PW05 --chips 2';

test('with no command, it serves', () => {
  expect(parseArguments([]).command).toBe('serve');
  expect(parseArguments(['--port', '80'])).toMatchObject({ command: 'serve' });
});

test('reads every option, in any order and letter case', async () => {
  const line =
    '--json --fault 2:15:SHORT scan --chips=2 --fault 1:0:open --virtual --part stp1612pw05 ' +
    '--vled 5V --vf 2V..3.2V --supply-limit 0.5A --not-fitted 1:15,2:0-3 ' +
    '--rext 34k7 --gain 1,25 --depth 16 --clock 2.5MHz --timeout 0.5 --vcd wire.vcd';
  const request = await read(line);
  expect(request).toMatchObject({
    board: {
      chain: [{ part: 'STP1612PW05', count: 2 }],
      rextOhms: 34_700,
      ledSupplyV: 5,
      forwardV: { min: 2, max: 3.2 },
      supplyLimitMa: 500,
      notFitted: '1:15,2:0-3',
    },
    target: {
      faults: [
        { kind: 'short', chip: 2, output: 15 },
        { kind: 'open', chip: 1, output: 0 },
      ],
    },
    timeoutMs: 500,
    vcdPath: 'wire.vcd',
  });
  expect(driveFor(request, request.board)).toEqual({
    config: { gainCode: 0xc0 },
    depth: 16,
    clockHz: 2_500_000,
  });
});

test('leaves to the probe what a device is not given', async () => {
  expect(await read('probe --device COM3')).toMatchObject({ board: null, facts: {}, drive: {} });
});

describe('names the mistake', () => {
  test.each([
    ['blink', '"blink" is not a command'],
    ['scan', 'Give a target'],
    ['scan --virtual --chips 2', 'needs --part and --chips'],
    ['scan --device a --virtual', 'not both'],
    ['scan --device a --fault 1:0:open', 'only with --virtual'],
    ['scan --device', '--device needs a value'],
    ['scan --device --json', '--device needs a value'],
    ['scan --device a --device b', 'given twice'],
    ['scan --device a --fast', '--fast is not an option'],
    ['scan --device a --port 80', '--port is for serve'],
    ['scan --device a more', 'no use for "more"'],
    ['scan --device a --part TLC5940', 'TLC5940'],
    ['scan --device a --chips 0', '1 to 1024'],
    ['scan --device a --chips 1025', '1 to 1024'],
    ['scan --device a --chips 2.5', 'whole number'],
    ['scan --device a --depth 8', '12 or 16'],
    ['scan --device a --clock 31MHz', '30 MHz'],
    ['scan --device a --clock fast', '--clock'],
    ['scan --device a --rext -1', '--rext'],
    ['scan --device a --timeout 0', '--timeout'],
    ['scan --device a --gain 2.5', '0.125 to 1.988'],
    ['scan --device a --gain 1.25', 'needs R-EXT'],
    ['scan --device a --gain 1.25 --rext 12k', 'rated 60 mA'],
    ['scan --device a --gain 1 --part STP16DPS05', 'no gain'],
    [`scan ${VIRTUAL} --fault 3:0:open`, 'the chip is a whole number from 1 to 2'],
    [`scan ${VIRTUAL} --fault 1:16:open`, 'the output is a whole number from 0 to 15'],
    [`scan ${VIRTUAL} --fault 1:0:burnt`, 'CHIP:OUTPUT:open'],
    [`scan ${VIRTUAL} --fault 1:0@2:open`, 'scans none'],
    [`scan ${VIRTUAL} --board peggy-2`, 'one or the other'],
    [`scan ${VIRTUAL} --vf 3V..2V`, 'lower voltage first'],
    [`scan ${VIRTUAL} --vled much`, '--vled'],
    [`scan ${VIRTUAL} --not-fitted 1-15`, 'a list like'],
    [`scan ${VIRTUAL} --not-fitted 3:1`, 'from 1 to 2'],
    ['scan --virtual --part STP08DP05 --chips 1 --fault 1:8:open', 'from 0 to 7'],
    ['scan --virtual --part STP16DPPS05 --chips 1 --rext 100', 'rated 40 mA'],
    ['scan --virtual --board peggy', 'no preset or file'],
    ['scan --virtual --board peggy.board.json', 'no such file'],
    ['scan --virtual --board peggy-2 --fault 1:0:open', 'needs a row'],
    ['scan --virtual --board peggy-2 --fault 1:0@26:open', 'from 1 to 25'],
    ['boards --virtual', 'not for boards'],
    [`show ${VIRTUAL}`, 'needs a FILE'],
  ])('%s', async (line, words) => {
    await expect(read(line)).rejects.toThrow(words);
  });
});
