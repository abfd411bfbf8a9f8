import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../../../test/fuzz.js';
import { Screen } from '../../../test/support/screen.js';
import { Rect } from '../geometry/rect.js';
import { COLOR_NAMES } from '../style/color.js';
import { MODIFIERS } from '../style/packed.js';
import { Renderer } from './renderer.js';

// Symbols to which xterm.js gives the width that we do. The others have their own tests.
const PIECES = [...'abcxyz01 日本한é😀🚀─▀\t\x1b\0\u202e', 'e\u0301', '     ', ' '.repeat(15), 'lorem ipsum', '\ud800'];
// It adds up the widths of a cluster's code points, as most terminals do.
PIECES.push('ทำ', 'น้ำ', 'ທຳ', 'हिन्दी', 'स्त्री', 'শিক্ষা', 'கொடு', 'ស្គាល់', 'မြန်မာ');
const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 16, size: 'max' }).map((pieces) => pieces.join(''));
const colors = fc.oneof(fc.constantFrom('reset', '#000000', '#0a64ff', '#ff0901', ...COLOR_NAMES), fc.nat(255));
const rgb = fc.nat(0xffffff).map((value) => `#${value.toString(16).padStart(6, '0')}`);
const styles = fc.oneof(
  fc.constant({}),
  fc.record({ fg: rgb, bg: rgb }),
  fc.record(
    {
      fg: colors,
      bg: colors,
      modifiers: fc.subarray([...MODIFIERS], { maxLength: 3 }),
      link: fc.constantFrom('a:1', 'a:2'),
    },
    { requiredKeys: [] },
  ),
);
const areas = fc
  .tuple(fc.integer({ min: -2, max: 40 }), fc.nat(14), fc.nat(20), fc.nat(6))
  .map((sides) => new Rect(...sides));
const sizes = fc.record({ width: fc.integer({ min: 2, max: 70 }), height: fc.integer({ min: 1, max: 18 }) });
const marks = fc.record({
  kind: fc.constantFrom('write', 'fill', 'style', 'clear'),
  area: areas,
  text: texts,
  style: styles,
});
const steps = fc.record({
  size: fc.option(sizes, { freq: 2, nil: undefined }).chain((size) => fc.constantFrom(undefined, undefined, size)),
  scroll: fc.integer({ min: -3, max: 3 }),
  marks: fc.array(marks, { maxLength: 3 }),
  keepMarks: fc.boolean(),
  skipped: fc.constantFrom(false, false, false, true),
});
const documents = fc.array(fc.record({ text: texts, style: styles }), { minLength: 25, maxLength: 25 });

function paint({ buffer, area }, lines, offset, overlays, margin) {
  for (let y = 0; y < area.height; y++) {
    const { text, style } = lines.at((offset + y) % lines.length);
    buffer.write(margin, y, text, style);
    if (margin > 0) buffer.write(0, y, lines[y].text, lines[y].style, margin);
  }
  for (const { kind, area: at, text, style } of overlays) {
    if (kind === 'write') buffer.write(at.x, at.y, text, style);
    if (kind === 'fill') buffer.fill(at, text, style);
    if (kind === 'style') buffer.setStyle(at, style);
    if (kind === 'clear') buffer.clear(at);
  }
}

function ours(cell) {
  const has = (...names) => +names.some((name) => cell.modifiers.includes(name));
  const underlined = has('underlined', 'curlyUnderlined') | +(cell.link !== undefined);
  const flags = [
    has('bold'),
    has('dim'),
    has('italic'),
    underlined,
    has('reversed'),
    has('crossedOut'),
    has('slowBlink'),
    has('hidden'),
  ];
  return `${cell.symbol} ${cell.fg} ${cell.bg} ${flags.join('')}`;
}

function theirs(cell, symbol) {
  const color = (mode, value) => {
    if (mode === 0) return 'reset';
    if (mode === 1 << 24) return COLOR_NAMES[value];
    return mode === 2 << 24 ? value : `#${value.toString(16).padStart(6, '0')}`;
  };
  const flags = [
    cell.isBold(),
    cell.isDim(),
    cell.isItalic(),
    cell.isUnderline(),
    cell.isInverse(),
    cell.isStrikethrough(),
    cell.isBlink(),
    cell.isInvisible(),
  ];
  const colorsOf = `${color(cell.getFgColorMode(), cell.getFgColor())} ${color(cell.getBgColorMode(), cell.getBgColor())}`;
  return `${symbol} ${colorsOf} ${flags.map((flag) => +(flag !== 0)).join('')}`;
}

/** xterm.js has no side margins, so a scroll between them is done here, on its cells. */
function addSideMargins({ term }) {
  let band = null;
  term.parser.registerCsiHandler({ final: 's' }, ([left, right]) => {
    band = right ? [left - 1, right] : null;
    return true;
  });
  for (const [final, direction] of [
    ['S', 1],
    ['T', -1],
  ]) {
    term.parser.registerCsiHandler({ final }, ([count]) => {
      if (!band) return false;
      const { buffer } = term._core;
      const rows = Array.from({ length: buffer.scrollBottom - buffer.scrollTop + 1 }, (_, y) =>
        buffer.lines.get(buffer.scrollTop + y),
      );
      const before = rows.map((row) => row.clone());
      rows.forEach((row, y) => {
        const source = before[y + direction * (count || 1)] ?? buffer.getBlankLine();
        for (let x = band[0]; x < band[1]; x++) row.setCell(x, source.loadCell(x, term.buffer.active.getNullCell()));
      });
      return true;
    });
  }
}

function compare(screen, buffer, top) {
  for (let y = 0; y < buffer.height; y++) {
    const [expected, actual] = [[], []];
    for (let x = 0; x < buffer.width; x++) {
      const cell = buffer.get(x, y);
      if (cell.width === 0) continue;
      const parts = Array.from({ length: cell.width }, (_, part) => screen.cell(x + part, top + y));
      const symbol = parts.map((part) => (part.getWidth() === 0 ? '' : part.getChars() || ' ')).join('');
      expected.push(ours(cell));
      actual.push(theirs(parts[0], symbol));
    }
    if (String(actual) !== String(expected)) expect(actual, `row ${y}`).toEqual(expected);
  }
}

test('after any frames, scrolls and resizes, the terminal shows the buffer', async () => {
  const used = { scrolls: 0, bands: 0 };
  const scenes = fc.record({
    first: sizes,
    lines: documents,
    steps: fc.array(steps, { minLength: 4, maxLength: 10 }),
    margin: fc.constantFrom(0, 9),
    sideMargins: fc.boolean(),
  });
  await fc.assert(
    fc.property(scenes, (scene) => {
      const screen = new Screen(scene.first.width, scene.first.height);
      addSideMargins(screen);
      screen.write('\x1b[?1049h\x1b[?7l\x1b[44mleft by another\x1b[m');
      const renderer = new Renderer(scene.first.width, scene.first.height);
      renderer.capabilities = { ...renderer.capabilities, sideMargins: scene.sideMargins };
      let offset = 0;
      let overlays = [];
      for (const step of scene.steps) {
        if (step.size && renderer.resize(step.size.width, step.size.height))
          screen.resize(step.size.width, step.size.height);
        offset += step.scroll;
        overlays = step.keepMarks ? overlays : step.marks;
        renderer.draw((frame) => paint(frame, scene.lines, offset, overlays, scene.margin));
        if (step.skipped) continue;
        const bytes = Buffer.from(renderer.encode()).toString();
        used.scrolls += +/\x1b\[\d*[ST]/.test(bytes);
        used.bands += +bytes.includes('?69h');
        screen.write(bytes);
        compare(screen, renderer.screen, 0);
      }
      screen.term.dispose();
    }),
    runs(150),
  );
  expect(used.scrolls).toBeGreaterThan(30);
  expect(used.bands).toBeGreaterThan(5);
});

test('an inline view shows the buffer, and leaves the rows around it alone', async () => {
  await fc.assert(
    fc.property(
      sizes,
      documents,
      fc.array(steps, { minLength: 3, maxLength: 6 }),
      ({ width, height }, lines, series) => {
        const screen = new Screen(width, height + 2);
        screen.write(`\x1b[?7l\x1b[${height + 2}Hv\x1b[H^\r\n`);
        const renderer = new Renderer(width, height, { inline: true });
        for (const step of series) {
          renderer.draw((frame) => {
            paint(frame, lines, step.scroll, step.marks, 0);
            if (step.keepMarks && step.marks[0]) frame.setCursor(step.marks[0].area.x, step.marks[0].area.y);
          });
          screen.write(renderer.encode());
          compare(screen, renderer.screen, 1);
          expect(screen.cursor).toEqual({ x: renderer.position.x, y: renderer.position.y + 1 });
        }
        expect([screen.lines[0], screen.lines.at(-1)]).toEqual(['^', 'v']);
        screen.term.dispose();
      },
    ),
    runs(40),
  );
});
