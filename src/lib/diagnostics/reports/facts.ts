/** What a report states besides its result, as names and text for a page, a sheet or a print. */
import { chipCurrentsMa, configurationOf, type ChainSettings } from '../../chain/settings.ts';
import { gainOfCode } from '../../chips/pwm/gain.ts';
import { familyOf } from '../../chips/parts.ts';
import { formatQuantity, plural } from '../../units.ts';
import type { Report } from './schema.ts';

export type Fact = [name: string, value: string];

const NOT_GIVEN = 'not given';

function span(values: readonly number[], format: (value: number) => string): string {
  const [low, high] = [format(Math.min(...values)), format(Math.max(...values))];
  return low === high ? low : `${low} to ${high}`;
}

const gainText = (code: number): string => gainOfCode(code).toFixed(3);
const milliamps = (ma: number): string => formatQuantity(ma / 1000, 'A');
const volts = (value: number): string => formatQuantity(value, 'V');

function pwmFacts({ settings, scan }: Report): Fact[] {
  const codes = Array.from(
    { length: settings.chips },
    (_, index) => configurationOf(settings, index + 1).gainCode,
  );
  return [
    ['Gain', span(codes, gainText)],
    ['Gain sweep', scan.sweep?.gainCodes.map(gainText).join(', ') ?? 'none'],
    ['PWCLK', formatQuantity(settings.pwclkHz, 'Hz')],
    ['Frame', `${settings.depth}-bit levels, ${settings.registerBits}-bit register`],
  ];
}

function currentFacts(settings: ChainSettings): Fact[] {
  const { rextOhms, supplyLimitMa } = settings;
  const currents = chipCurrentsMa(settings);
  return [
    ['R-EXT', rextOhms === null ? NOT_GIVEN : formatQuantity(rextOhms, 'Ω')],
    ['LED current', currents ? span(currents, milliamps) : 'unknown'],
    ['Supply limit', supplyLimitMa === null ? 'none' : milliamps(supplyLimitMa)],
  ];
}

/** Everything that could make two scans of one board differ. */
export function conditionsOf(report: Report): Fact[] {
  const { bridge, settings, electrical, scan } = report;
  const forward = [electrical.forwardMinV, electrical.forwardMaxV].filter((each) => each !== null);
  return [
    ['Bench', bridge.virtual ? 'Virtual (emulated, no real board)' : 'Real board'],
    ['Test', scan.scans === 1 ? 'One scan' : `A watch of ${plural(scan.scans, 'scan')}`],
    ['Part', settings.part],
    ['Length', plural(settings.chips, 'chip')],
    ['CLK', formatQuantity(settings.clockHz, 'Hz')],
    ...currentFacts(settings),
    ...(familyOf(settings.part) === 'pwm' ? pwmFacts(report) : []),
    ['LED supply', electrical.ledSupplyV === null ? NOT_GIVEN : volts(electrical.ledSupplyV)],
    ['Forward voltage', forward.length > 0 ? span(forward, volts) : NOT_GIVEN],
    [
      'Series resistor',
      electrical.seriesOhms > 0 ? formatQuantity(electrical.seriesOhms, 'Ω') : 'none',
    ],
    ['Firmware', `${bridge.firmwareVersion} (${bridge.sourceHash.slice(0, 16)})`],
    ['Bridge id', bridge.boardId],
  ];
}
