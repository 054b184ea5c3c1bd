/** Characters for seven- and sixteen-segment digits, in capitals. */
import type { DigitKind } from './digits.ts';
import { plainCharacters } from './font.ts';

/** What one digit shows. */
export interface Cell {
  character: string;
  point: boolean;
}

/** Each word is a character and then its segments. */
function table(words: string): Map<string, string> {
  return new Map(words.split(/\s+/).map((word) => [word[0], word.slice(1)]));
}

const SEVEN = table(`0abcdef 1bc 2abdeg 3abcdg 4bcfg 5acdfg 6acdefg 7abc 8abcdefg 9abcdfg
  Aabcefg Bcdefg Cadef Dbcdeg Eadefg Faefg Gacdef Hbcefg Ief Jbcde Kacefg Ldef Maceg
  Nceg Ocdeg Pabefg Qabcfg Reg Sacdfg Tdefg Ubcdef Vcde Wbdfg Xbcefg Ybcdfg Zabdeg
  -g _d =dg °abfg 'f "bf ?abeg (adef )abcd [adef ]abcd`).set(' ', '');

/** Where sixteen segments can do better than seven. */
const SIXTEEN = table(`0abcdefghnt Babcdefmps Dabcdefms Gabdefghp Iabefms Kghnru Mcdghkn Ncdghkr
  Oabcdefgh Qabcdefghr Rabcghpru Tabms Vghnt Wcdghrt Xknrt Ykns Zabefnt
  +mpsu *kmnprstu /nt \\kr <nr >kt |ms $abdefhmpsu %adehmnpstu ?abcps 'm`);

const HALVES = table('aab bc cd def eg fh gpu');
/** Three bars. */
const UNKNOWN = 'adg';

function lookUp(character: string, kind: DigitKind): string | undefined {
  return (kind === 'sixteen' && SIXTEEN.get(character)) || SEVEN.get(character);
}

export function segmentsOf(character: string, kind: DigitKind): string[] {
  const own = kind === 'sixteen' && SIXTEEN.get(character);
  if (own) return [...own];
  const seven = [...(SEVEN.get(character) ?? UNKNOWN)];
  return kind === 'seven' ? seven : seven.flatMap((letter) => [...HALVES.get(letter)!]);
}

/** A full stop or a comma lights the point of the character before it. */
export function textCells(text: string): Cell[] {
  const cells: Cell[] = [];
  for (const character of plainCharacters(text.toUpperCase())) {
    const last = cells.at(-1);
    if (!'.,'.includes(character)) cells.push({ character, point: false });
    else if (last && !last.point) last.point = true;
    else cells.push({ character: ' ', point: true });
  }
  return cells;
}

/** The characters of a text that come out as three bars. */
export function missingFromDigits(text: string, kind: DigitKind): string[] {
  const characters = new Set(textCells(text).map(({ character }) => character));
  return [...characters].filter((character) => lookUp(character, kind) === undefined);
}
