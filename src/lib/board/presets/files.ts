import meggy from './meggy-jr-rgb.board.json' with { type: 'json' };
import peggy from './peggy-2.board.json' with { type: 'json' };
import p10 from './p10-hub12.board.json' with { type: 'json' };
import handheld from './handheld-tetris.board.json' with { type: 'json' };
import frekvens from './frekvens.board.json' with { type: 'json' };
import obegransad from './obegransad.board.json' with { type: 'json' };
import four from './four-digit-display.board.json' with { type: 'json' };
import sweet from './sweet-sixteen.board.json' with { type: 'json' };

export const FILES: Record<string, unknown> = {
  'meggy-jr-rgb': meggy,
  'peggy-2': peggy,
  'p10-hub12': p10,
  'handheld-tetris': handheld,
  frekvens,
  obegransad,
  'four-digit-display': four,
  'sweet-sixteen': sweet,
};
