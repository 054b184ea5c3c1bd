import { expect, test } from 'vitest';
import { checkSettings, defaultSettings } from '../../src/lib/chain/settings.ts';
import {
  codeForCurrent,
  codeForGain,
  withChipConfig,
  withRext,
} from '../../src/lib/ui/gain/edits.ts';
import { chipList } from '../../src/lib/ui/gain/words.ts';

const settings = { ...defaultSettings('STP1612PW05', 3), overrides: { 2: { gainCode: 0x10 } } };

test('a current becomes the nearest code, and never one past the rating', () => {
  expect(codeForCurrent(34_720, 25)).toBe(0xc0);
  // With 14.4 kΩ, a gain of 1.25 is nearest to 60 mA and gives 60.3.
  expect(codeForCurrent(14_400, 60)).toBe(0xbf);
  expect(() => codeForCurrent(14_400, 61)).toThrow('past the STP1612PW05’s rated 60 mA');
  expect(() => codeForCurrent(34_720, 50)).toThrow('from 2.5 mA to 39.8 mA');
  expect(codeForCurrent(34_720, 39.8)).toBe(0xff);
});

test('a gain that no code gives is refused, not clamped', () => {
  expect([0.125, 1.25, 1.988].map(codeForGain)).toEqual([0x00, 0xc0, 0xff]);
  for (const gain of [0, 0.1, 2.5]) expect(() => codeForGain(gain)).toThrow('0.125 to 1.988');
});

test('a change goes to the picked chips, or else to the chain', () => {
  expect(withChipConfig(settings, [2, 3], { manualSync: false })).toEqual({
    overrides: { 2: { gainCode: 0x10, manualSync: false }, 3: { manualSync: false } },
  });
  expect(withChipConfig(settings, [], { gainCode: 1 })).toEqual({
    config: { ...settings.config, gainCode: 1 },
  });
});

test('gain gives way to a small R-EXT, on the chips that need it alone', () => {
  // 60 mA from 10 kΩ is a gain of 0.864, and D = 31 gives 0.863.
  const { changes, loweredTo } = withRext(settings, 10_000);
  expect(changes.overrides).toEqual({ 2: { gainCode: 0x10 } });
  expect([changes.config!.gainCode, loweredTo]).toEqual([128 + 31, 128 + 31]);
  expect(() => checkSettings({ ...settings, ...changes })).not.toThrow();
  expect(withRext(settings, 34_700).loweredTo).toBeNull();
  expect(withRext({ ...settings, overrides: { 1: { gainCode: 0xff } } }, null).loweredTo).toBe(
    0xab,
  );
});

test('an STP16xP05 board’s 1 kΩ is refused for the STP1612PW05 alone', () => {
  expect(() => withRext(settings, 1000)).toThrow('86.8 mA');
  expect(withRext(defaultSettings('STP16DPS05'), 1000).changes).toEqual({ rextOhms: 1000 });
});

test('chips are listed in runs', () => {
  expect([[4], [1, 2, 3, 7]].map(chipList)).toEqual(['Chip 4', 'Chips 1–3, 7']);
  expect(chipList([1, 3, 5, 7, 9, 11, 13, 14])).toBe('Chips 1, 3, 5, 7, 9, 11 and 2 more');
});
