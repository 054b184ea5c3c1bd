/** The board for paper: its LEDs where they sit. Signs mark them, as many printers have no colour. */
import { chipPlacesOf } from '../../board/chip-places.ts';
import { geometryOf } from '../../board/geometry.ts';
import { rgbOf } from '../../board/led-colours.ts';
import { placesOf, type Arrangement } from '../../board/places.ts';
import type { Board, LedColour } from '../../board/types.ts';
import type { ChannelStatus } from '../../chain/types.ts';
import { isFault } from '../assessment.ts';
import { markup, type Content, type Html } from './markup.ts';
import { STATUS_NAMES } from './report.ts';

/** The worst first: a place shows the worst of its colours. */
const SIGNS: Record<ChannelStatus, string> = {
  faulty: '×',
  intermittent: '~',
  unknown: '?',
  good: '●',
  'not-fitted': '·',
};
const PAPER_ASPECT = 1.4;
const MOST_PITCH_PX = 30;
/** On a large board a mark is drawn larger than its LED, to be found at all. */
const LEAST_MARK_SHARE = 1 / 70;

const round = (value: number): number => Number(value.toFixed(2));

function frames({ frames }: Arrangement): Content {
  return frames.map(({ x, y, width, height, chip }) => {
    const [left, top] = [round(x), round(y)];
    return markup`<rect x="${left}" y="${top}" width="${round(width)}" height="${round(height)}" rx=".2"/><text x="${round(x + 0.3)}" y="${round(y + 0.65)}">${chip ? `Chip ${chip}` : 'No place given'}</text>`;
  });
}

/** Round dots, all in one path, which keeps a large board's file small. */
function dots(points: string[], stroke: string, width: number): Html {
  return markup`<path d="${points.map((point) => `M${point}h0`)}" stroke="${stroke}" stroke-width="${width}"/>`;
}

export function drawBoard(board: Board, statuses: readonly ChannelStatus[]): Html {
  const geometry = geometryOf(board);
  const arrangement = placesOf(board) ?? chipPlacesOf(board, PAPER_ASPECT);
  const { width, height, kind } = arrangement;
  const order = Object.keys(SIGNS) as ChannelStatus[];
  const markSize = round(Math.max(1, width * LEAST_MARK_SHARE));
  const good = new Map<LedColour | undefined, string[]>();
  const empty: string[] = [];
  const doubts: Html[] = [];
  const faults: Html[] = [];
  for (const { x, y, channels } of arrangement.places) {
    const status = order.find((each) => channels.some((at) => statuses[at] === each))!;
    const [cx, cy] = [round(x + 0.5), round(y + 0.5)];
    if (status === 'not-fitted') empty.push(`${cx} ${cy}`);
    else if (status === 'good') {
      const colour = channels.length === 1 ? geometry.ledOf(channels[0])?.colour : undefined;
      if (!good.get(colour)?.push(`${cx} ${cy}`)) good.set(colour, [`${cx} ${cy}`]);
    } else if (isFault(status)) {
      faults.push(
        markup`<g class="${status}" transform="translate(${cx} ${cy}) scale(${markSize})"><circle r=".46"/><text>${SIGNS[status]}</text></g>`,
      );
    } else doubts.push(markup`<text x="${cx}" y="${cy}">${SIGNS[status]}</text>`);
  }
  const lit = [...good].map(([colour, points]) =>
    dots(points, colour && colour !== 'white' ? `rgb(${rgbOf(colour)},.4)` : '#bbb', 0.66),
  );
  const reading =
    kind === 'chips'
      ? 'Each chip’s outputs run from OUT0 at its top left.'
      : 'The LEDs are drawn where they sit, seen from the lit face.';
  const key = order.map((status) => markup`${SIGNS[status]} ${STATUS_NAMES[status]}&emsp;`);
  const box = [-markSize / 2, -markSize / 2, width + markSize, height + markSize].map(round);
  return markup`<svg role="img" aria-label="Fault map" viewBox="${box.join(' ')}" width="${Math.ceil(box[2] * MOST_PITCH_PX)}">
<g class="frames">${frames(arrangement)}</g>${lit}${dots(empty, '#888', 0.14)}<g class="marks">${doubts}${faults}</g></svg>
<p><small>${reading}<br>${key}</small></p>`;
}
