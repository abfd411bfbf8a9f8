import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../../../test/fuzz.js';
import { encodeKey } from '../encode-key.js';
import { formatKey, parseKey } from '../keys.js';
import { InputParser } from './input-parser.js';

const PIECES = [
  ...'\x1b\x1b\x1b[[O]P_G;;:<?>|$~uMmRAIc\\\x07\r\x0319é😀',
  ...[
    '\x1b[',
    '\x1b[<',
    '\x1b[200~',
    '\x1b[201~',
    '\x1b]11;',
    '\x1bP>|',
    '\x1b_G',
    '\x1b\\',
    '\x1b[M',
    '27;',
    '97',
    '0;5;5',
  ],
];
const piece = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom(...PIECES).map((text) => Buffer.from(text)) },
  { weight: 1, arbitrary: fc.uint8Array({ maxLength: 4 }) },
);
const input = fc.array(piece, { maxLength: 40, size: 'max' }).map((pieces) => Buffer.concat(pieces));

function open(doubts = false) {
  const seen = [];
  const parser = new InputParser({
    onEvent: (event) => seen.push(event),
    onReply: (reply) => seen.push(reply),
    doubts: () => doubts,
  });
  const settle = () => {
    for (let waits = 0; parser.wait !== 'nothing'; waits++) {
      expect(waits).toBeLessThan(100);
      parser.expire();
    }
    return seen;
  };
  return { parser, seen, settle };
}

test('the events are the same however the bytes are split', async () => {
  const property = fc.property(input, fc.array(fc.integer({ min: 1, max: 7 }), { minLength: 1 }), (bytes, sizes) => {
    const [whole, split] = [open(), open()];
    whole.parser.feed(bytes);
    for (let at = 0, turn = 0; at < bytes.length; turn++) {
      const size = sizes[turn % sizes.length];
      split.parser.feed(bytes.subarray(at, at + size));
      at += size;
    }
    expect(split.settle()).toEqual(whole.settle());
  });
  await fc.assert(property, runs(1000));
});

test('after any bytes and pauses, events are JSON-safe, keys hold no control, and the keyboard works', async () => {
  const property = fc.property(
    fc.array(fc.option(piece, { freq: 5 }), { maxLength: 60, size: 'max' }),
    fc.boolean(),
    (steps, doubts) => {
      const { parser, seen, settle } = open(doubts);
      for (const step of steps) {
        if (step) parser.feed(step);
        else parser.expire();
      }
      settle();
      parser.feed(Buffer.from('q'));
      expect(seen.at(-1)).toMatchObject({ type: 'key', key: 'q', alt: false });
      expect(JSON.parse(JSON.stringify(seen))).toStrictEqual(seen);
      for (const { key } of seen) expect(key ?? 'none').toMatch(/^([^\p{Cc}\p{Cs}]|[a-z]+\d*)$/u);
    },
  );
  await fc.assert(property, runs(1000));
});

test('a key that is encoded for a modern terminal is read back as itself', async () => {
  const name = fc.constantFrom(...'a z é up home end delete pageup f1 f3 f5 f12 enter backspace escape'.split(' '));
  const modes = fc.constantFrom({ disambiguate: true }, { modifyOtherKeys: 2, applicationCursor: true });
  const property = fc.property(fc.subarray(['ctrl', 'alt', 'shift', 'super']), name, modes, (held, key, mode) => {
    const event = parseKey([...held, key].join('+'));
    const { parser, settle } = open();
    parser.feed(Buffer.from(encodeKey(event, mode)));
    expect(settle()).toEqual([event]);
    expect(parseKey(formatKey(event))).toEqual(event);
  });
  await fc.assert(property, runs(300));
});
