import { renderToBuffer } from '../../src/render/render-to-string.js';

export const draw = (widget, width, height, state?, theme?) => renderToBuffer(widget, { width, height, state, theme });

export const screen = (widget, width, height, state?) => draw(widget, width, height, state).toLines();

/** The screen with `#` for each cell that passes a test, and `.` for the others. */
export const mask = (buffer, passes) =>
  Array.from({ length: buffer.height }, (_, y) =>
    Array.from({ length: buffer.width }, (_, x) => (passes(buffer.get(x, y)) ? '#' : '.')).join(''),
  );

export const fg = (name) => (cell) => cell.fg.toString() === name;
export const bg = (name) => (cell) => cell.bg.toString() === name;
export const has = (modifier) => (cell) => cell.modifiers.includes(modifier);

const NO_MODIFIERS = { ctrl: false, alt: false, shift: false };

export const key = (name, modifiers = {}) => ({ type: 'key', key: name, ...NO_MODIFIERS, ...modifiers });

export function mouse(kind, x, y, clicks = kind === 'down' ? 1 : 0) {
  const button = ['down', 'up', 'drag'].includes(kind) ? 'left' : 'none';
  return { type: 'mouse', kind, button, x, y, localX: x, localY: y, clicks, ...NO_MODIFIERS };
}

/** A lazy source that notes, in `asked`, each index that it is asked for. */
export function watchedSource(count, get) {
  const asked = [];
  return { count, asked, get: (index) => asked.push(index) && get(index) };
}

/** An array that counts, in `reads.count`, how often an entry is read. */
export function watchedArray(entries) {
  const reads = { count: 0 };
  const array = new Proxy(entries, {
    get(target, name) {
      if (typeof name === 'string' && /^\d/.test(name)) reads.count++;
      return target[name];
    },
  });
  return { array, reads };
}
