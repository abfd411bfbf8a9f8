import { expect, onTestFinished, test } from 'vitest';
import { renderToBuffer } from '../render/render-to-string.js';
import { Emulator } from './emulator.js';
import { loadPackages } from './packages.js';

const [BEGIN, END] = ['\x1b[?2026h', '\x1b[?2026l'];

async function open() {
  const size = { width: 3, height: 1 };
  const emulator = new Emulator(await loadPackages(), size, 0, { onInput() {}, onTitle() {} });
  onTestFinished(() => emulator.dispose());
  return async (output, time) => {
    await new Promise((done) => emulator.write(Buffer.from(output), done));
    const draw = (frame, area) => emulator.draw(Object.create(frame, { time: { value: time } }), area, false);
    return renderToBuffer({ draw }, size).toLines()[0];
  };
}

test('a program that is always in the middle of an update shows only whole screens', async () => {
  const show = await open();
  expect(await show(`${BEGIN}\raaa${END}${BEGIN}\rb`, 0)).toBe('   ');
  expect(await show(`bb${END}${BEGIN}\rc`, 150)).toBe('bbb');
  expect(await show(`cc${END}${BEGIN}\rd`, 300)).toBe('ccc');
  expect(await show(`dd${END}`, 310)).toBe('ddd');
});

test('an update that never ends holds the screen back only once', async () => {
  const show = await open();
  expect(await show(`old${BEGIN}\rnew`, 0)).toBe('old');
  expect(await show('', 200)).toBe('new');
  expect(await show('\rf', 201)).toBe('few');
});
