import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import { findItem, findItems } from './match.js';
import { LineReader } from './stdin-lines.js';

const { signal } = new AbortController();

describe('reading lines', () => {
  const content = '\ufeffZoë\r\n\r\n\u0a0a 日本\nold\r\rlast';
  const utf16 = Buffer.from(content, 'utf16le');

  it.each([
    ['UTF-8', Buffer.from(content)],
    ['UTF-16LE', utf16],
    ['UTF-16BE', Buffer.from(utf16).swap16()],
  ])('takes %s with a byte-order mark, however it is split', async (_, bytes) => {
    for (const size of [1, 3, 100]) {
      const input = new PassThrough();
      const reader = new LineReader(input);
      for (let at = 0; at < bytes.length; at += size) input.write(bytes.subarray(at, at + size));
      input.end();
      const lines = [];
      for (let count = 0; count < 8; count++) lines.push(await reader.read(signal));
      expect(lines).toEqual(['Zoë', '', '\u0a0a 日本', 'old', '', 'last', undefined, undefined]);
    }
  });

  it('leaves the rest to the program, and loses nothing when it is aborted', async () => {
    const input = new PassThrough();
    const reader = new LineReader(input);
    input.write('an');
    await expect(reader.read(AbortSignal.timeout(1))).rejects.toThrow();
    input.end('swer\ndata\n');
    expect([await reader.read(signal), input.readableFlowing, await text(input)]).toEqual(['answer', null, 'data\n']);
  });

  it('refuses a line in another encoding, and reads the next', async () => {
    const reader = new LineReader(new PassThrough().end(Buffer.from('Zoë\nAda\n', 'latin1')));
    await expect(reader.read(signal)).rejects.toThrow('its line is not valid UTF-8');
    expect(await reader.read(signal)).toBe('Ada');
  });

  it('refuses a line without end', async () => {
    const input = new PassThrough();
    input.write(Buffer.alloc(2 ** 20 + 1));
    await expect(new LineReader(input).read(signal)).rejects.toThrow('longer than 1 MiB');
  });
});

describe('naming items', () => {
  const items = ['pear', 'Pear', '1', 'Straße', 'salt, pepper', 'salt'];

  it.each([
    ['Pear', 'Pear'],
    [' PEAR ', 'pear'],
    ['STRASSE', 'Straße'],
    ['1', '1'],
    ['2', 'Pear'],
  ])('%j is %j', (line, value) => expect(findItem(items, line)).toEqual({ value }));

  it.each(['', '0', '7', 'pea', '-1'])('%j is no item', (line) => {
    expect(findItem(items, line).error).toContain('is not among the choices: 1 pear, 2 Pear');
  });

  it.each([
    ['salt,2, 2,', ['Pear', 'salt']],
    ['pear, Salt, pepper', ['pear', 'salt, pepper']],
    ['None', []],
    ['', []],
  ])('%j are %j', (line, value) => expect(findItems(items, line)).toEqual({ value }));

  it('names the part that is wrong', () => expect(findItems(items, 'pear, fig').error).toMatch(/^"fig" is not/));
});
