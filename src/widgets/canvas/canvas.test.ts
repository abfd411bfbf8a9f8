import { describe, expect, it } from 'vitest';
import { renderToBuffer } from '../../render/render-to-string.js';
import { Canvas } from './canvas.js';
import { COASTLINE_DATA } from './coastline-data.js';
import { decodeCoastlines, encodeCoastlines } from './coastline-format.js';
import { WorldMap } from './world-map.js';

const draw = (shapes, options = {}, width = 5, height = 3) =>
  renderToBuffer(new Canvas(shapes, { xBounds: [0, 4], yBounds: [0, 2], marker: 'dot', ...options }), {
    width,
    height,
  });
const line = (x1, y1, x2, y2, color?) => ({ type: 'line', x1, y1, x2, y2, color });

describe('Canvas', () => {
  it('maps the bounds to the first and the last dot, with y up', () => {
    const coords = [
      [0, 0],
      [4, 2],
      [1.6, 0.9],
      [4.1, 0],
    ];
    expect(draw([{ type: 'points', coords }]).toLines()).toEqual(['    •', '  •  ', '•    ']);
  });

  it('turns an axis round when its bounds are', () => {
    expect(draw([line(0, 0, 1, 0)], { yBounds: [2, 0] }).toLines()).toEqual(['••   ', '     ', '     ']);
  });

  it.each([
    ['dot', '••'],
    ['block', '██'],
    ['bar', '▄▄'],
    ['half-block', '▄▀'],
    ['quadrant', '▄▀'],
    ['braille', '⡠⠊'],
  ])('draws with the %s marker', (marker, row) => {
    expect(draw([line(0, 0, 4, 2)], { marker }, 2, 1).toLines()).toEqual([row]);
  });

  it('draws a rectangle, and text on top of later shapes', () => {
    const shapes = [
      { type: 'text', x: 2, y: 2, content: 'label' },
      { type: 'rectangle', x: 0, y: 0, width: 4, height: 2 },
    ];
    expect(draw(shapes).toLines()).toEqual(['••lab', '•   •', '•••••']);
  });

  it('adds dots within a layer, and replaces cells across layers', () => {
    const [top, bottom] = [line(0, 2, 4, 2), line(0, 0, 4, 0)];
    expect(draw([top, bottom], { marker: 'braille' }, 1, 1).toLines()).toEqual(['⣉']);
    expect(draw([top, { type: 'layer' }, bottom], { marker: 'braille' }, 1, 1).toLines()).toEqual(['⣀']);
    expect(draw([top, { type: 'layer', marker: 'dot' }, bottom], { marker: 'braille' }, 1, 1).toLines()).toEqual(['•']);
  });

  it('gives each half of a half block its own colour', () => {
    const { symbol, fg, bg } = draw(
      [line(0, 2, 4, 2, 'red'), line(0, 0, 4, 0, 'blue')],
      { marker: 'half-block' },
      1,
      1,
    ).get(0, 0);
    expect(`${symbol} ${fg} on ${bg}`).toBe('▀ red on blue');
  });

  it('draws custom shapes, in its own colour unless they name one', () => {
    const corner = { paint: (painter) => painter.dot(painter.columns - 1, painter.rows - 1, 'red') };
    const both = (painter) => {
      painter.shape(corner);
      painter.point(0, 2);
      painter.dot(5, 0);
    };
    const buffer = draw([both], { style: 'green' });
    expect(buffer.toLines()).toEqual(['•    ', '     ', '    •']);
    expect([buffer.get(0, 0).fg, buffer.get(4, 2).fg].map(String)).toEqual(['green', 'red']);
  });

  it('clips lines from far away', () => {
    const far = Number.MAX_VALUE;
    expect(draw([line(-far, 1, far, 1)]).toLines()).toEqual(['     ', '•••••', '     ']);
    expect(draw([line(1e300, 1e300, 0, 0)]).toLines()).toEqual(['  •  ', ' •   ', '•    ']);
    expect(draw([line(-far, 0, far, 2)], { xBounds: [-far, far] }).toLines()).toEqual(
      draw([line(0, 0, 4, 2)]).toLines(),
    );
  });

  it('leaves out what is not finite, and draws nothing on empty bounds', () => {
    const blank = ['     ', '     ', '     '];
    expect(draw([line(0, 0, Number.POSITIVE_INFINITY, 0), line(Number.NaN, 1, 2, 1)]).toLines()).toEqual(blank);
    expect(draw([line(1, 0, 1, 2)], { xBounds: [1, 1] }).toLines()).toEqual(blank);
  });

  it('names what is wrong', () => {
    expect(() => new Canvas([])).toThrow('xBounds must be a pair of numbers such as [0, 100], but is undefined');
    expect(() => draw([{ type: 'square' }])).toThrow(/shape type must be one of "line".*but is "square"/);
    expect(() => draw([{ type: 'circle', x: 0, y: 0, r: 1 }])).toThrow("A circle's radius must be a number");
    expect(() => draw([line(9, 9, 9, 9, 'rde')])).toThrow(/"rde"/);
  });
});

describe('WorldMap', () => {
  const showsCoast = (longitude, latitude) => {
    const options = { xBounds: [longitude - 1, longitude + 1], yBounds: [latitude - 1, latitude + 1] };
    return draw([new WorldMap()], options).toLines().join('').includes('•');
  };

  it('has coasts where they are, and none in mid-ocean or inland', () => {
    const coasts = [showsCoast(18.4, -34), showsCoast(151.2, -33.9), showsCoast(-22, 64.1), showsCoast(-122.5, 37.8)];
    expect(coasts).toEqual([true, true, true, true]);
    expect([showsCoast(-35, 30), showsCoast(10, 22)]).toEqual([false, false]);
  });

  it('has no line that runs back across the world', () => {
    const jumps = decodeCoastlines(COASTLINE_DATA).flatMap((coast) =>
      [...coast].filter((degrees, at) => at % 2 === 0 && Math.abs(degrees - coast[at - 2]) > 90),
    );
    expect(jumps).toEqual([]);
  });

  it('stores coasts to a tenth of a degree', () => {
    const text = encodeCoastlines([
      [
        [-180, 89.96],
        [0.04, -0.1],
      ],
      [[1, 2]],
    ]);
    expect(decodeCoastlines(text).map((coast) => [...coast])).toEqual([
      [-180, 90, 0, -0.1],
      [1, 2],
    ]);
  });
});

describe('what a canvas keeps between frames', () => {
  const world = { xBounds: [-180, 180], yBounds: [-90, 90] };
  const cells = (buffer) => buffer.area.rows().flatMap((row) => row.columns().map(({ x, y }) => buffer.get(x, y)));

  it.each(['braille', 'half-block', 'sextant', 'block'])('gives the world in %s the dots of its lines', (marker) => {
    const under = line(-180, -90, 180, 90, 'blue');
    const byLines = (color) => (painter) => new WorldMap({ color }).paint({ line: painter.line.bind(painter) });
    for (const [color, width, xBounds] of [
      ['red', 40, world.xBounds],
      ['green', 40, world.xBounds],
      ['green', 41, world.xBounds],
      ['green', 41, [0, 180]],
    ]) {
      const options = { ...world, xBounds, marker };
      const expected = cells(draw([under, byLines(color)], options, width, 12));
      expect(cells(draw([under, new WorldMap({ color })], options, width, 12))).toEqual(expected);
    }
  });

  it('leaves no dot to the next canvas, after a failure or through a painter that was kept', () => {
    const kept = [];
    const fail = () => {
      throw new Error('no');
    };
    expect(() => draw([line(0, 0, 4, 2), fail])).toThrow('no');
    draw([(painter) => kept.push(painter)]);
    kept[0].line(0, 0, 4, 0);
    kept[0].dot(1, 1);
    expect(draw([line(0, 2, 1, 2), { type: 'points', coords: [[4, 0]] }]).toLines()).toEqual([
      '••   ',
      '     ',
      '    •',
    ]);
  });
});
