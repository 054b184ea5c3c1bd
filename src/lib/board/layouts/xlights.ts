/** xLights custom models: a grid of nodes counted from 1, in an attribute of one XML element. */
import { plural } from '../../units.ts';
import { HOLE, MAX_CELLS, type PixelMap, type Place } from './layout.ts';
import {
  checkPixel,
  DEPTH_NOTE,
  mapOfPlaces,
  numberOf,
  quote,
  refuse,
  type MapReading,
} from './pixel-map.ts';

type Node = Place & { pixel: number; layer: number };

/** Cells of all layers together. */
const MAX_ENTRIES = 16 * MAX_CELLS;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function unescape(text: string): string {
  return text.replace(
    /&(?:#x([\da-f]{1,5})|#(\d{1,6})|(\w{2,4}));/gi,
    (whole, hex, decimal, name) =>
      name
        ? Object.hasOwn(ENTITIES, name)
          ? ENTITIES[name]
          : whole
        : String.fromCodePoint(hex ? parseInt(hex, 16) : Number(decimal)),
  );
}

/** The first model's element name and attributes, all in lower case. */
function readElement(xml: string): { tag: string; attributes: Map<string, string> } {
  const start =
    /<(\w{0,40}model)(?=[\s>])/i.exec(xml) ?? refuse('The file holds no xLights model.');
  const attribute = /\s*([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y;
  const attributes = new Map<string, string>();
  let end = (attribute.lastIndex = start.index + start[0].length);
  for (let found; (found = attribute.exec(xml)); end = attribute.lastIndex) {
    attributes.set(found[1].toLowerCase(), unescape(found[2] ?? found[3]));
  }
  if (!/^\/?>/.test(xml.slice(end).trimStart()))
    refuse('The xLights model is cut short or mistyped.');
  return { tag: start[1].toLowerCase(), attributes };
}

function wholeNumber(text: string | undefined, what: string, least: number): number {
  const value = numberOf(text);
  if (Number.isInteger(value) && value >= least) return value;
  refuse(`${what} is ${quote(text ?? '')}, and must be a whole number from ${least}.`);
}

function readPixel(text: string): number {
  const pixel = wholeNumber(text, 'A node of the model', 1) - 1;
  checkPixel(pixel, `The model has a node ${pixel + 1}`);
  return pixel;
}

/** Layers are parted by `|`, rows by `;` and cells by `,`. */
function readPlain(data: string): Node[] {
  return data
    .split('|')
    .flatMap((rows, layer) =>
      rows
        .split(';')
        .flatMap((cells, y) =>
          cells
            .split(',')
            .flatMap((cell, x) =>
              /^\s*0?\s*$/.test(cell) ? [] : { pixel: readPixel(cell), x, y, layer },
            ),
        ),
    );
}

/** Entries of `node,row,column` and perhaps `layer`, parted by `;`. */
function readCompressed(data: string): Node[] {
  const entries = data.split(';').filter((entry) => entry.trim() !== '');
  return entries.map((entry) => {
    const [node, row, column, layer = '0'] = entry.split(',');
    const place = (text: string, what: string): number =>
      wholeNumber(text, `The ${what} of ${quote(entry)}`, 0);
    return {
      pixel: readPixel(node),
      y: place(row, 'row'),
      x: place(column, 'column'),
      layer: place(layer, 'layer'),
    };
  });
}

export function readXmodel(xml: string): MapReading {
  const { tag, attributes } = readElement(xml);
  const compressed = attributes.get('custommodelcompressed')?.trim();
  const data = compressed || attributes.get('custommodel');
  if (data === undefined) {
    refuse(
      `This xLights model is a built-in shape (${quote(attributes.get('displayas') ?? tag)}), which has no cells.`,
      'In xLights, export it as a custom model.',
    );
  }
  if (data.split(/[,;|]/, MAX_ENTRIES + 1).length > MAX_ENTRIES) {
    refuse(`An xLights model may have up to ${plural(MAX_ENTRIES, 'cell')} in all its layers.`);
  }
  const nodes = compressed ? readCompressed(data) : readPlain(data);
  const side = (own: string, older: string, axis: 'x' | 'y'): number => {
    const stated = wholeNumber(
      attributes.get(own) ?? attributes.get(older) ?? '1',
      'The model’s size',
      0,
    );
    return nodes.reduce((most, node) => Math.max(most, node[axis] + 1), stated);
  };
  const [width, height] = [side('customwidth', 'parm1', 'x'), side('customheight', 'parm2', 'y')];
  return {
    map: mapOfPlaces(attributes.get('name') ?? '', width, height, nodes),
    notes: nodes.some(({ layer }) => layer !== nodes[0].layer) ? [DEPTH_NOTE] : [],
  };
}

export function writeXmodel(
  { name, width, height, cells }: PixelMap,
  stringType: string = 'RGB Nodes',
): string {
  const rows = Array.from({ length: height }, (_, y) =>
    cells.slice(y * width, (y + 1) * width).map((pixel) => (pixel === HOLE ? '' : pixel + 1)),
  );
  const attributes = {
    name: name || 'Board',
    // Older versions of xLights read the first pair, and newer ones the second.
    ...{ parm1: width, parm2: height, CustomWidth: width, CustomHeight: height },
    Depth: 1,
    StringType: stringType,
    CustomModel: rows.join(';'),
  };
  const escape = (value: string | number): string =>
    `${value}`
      .replace(/[\p{Cc}\p{Cs}]/gu, ' ')
      .replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
  const pairs = Object.entries(attributes).map(([key, value]) => `${key}="${escape(value)}"`);
  return `<?xml version="1.0" encoding="UTF-8"?>\n<custommodel ${pairs.join(' ')}>\n</custommodel>\n`;
}
