import { describe, expect, test } from 'vitest';
import { ManualClock } from '../../test/support/manual-clock.js';
import { InputReader } from './input-reader.js';
import { formatKey } from './keys.js';

const MIB = 1024 * 1024;

function open(options = {}) {
  const clock = new ManualClock();
  const events = [];
  const replies = [];
  const reader = new InputReader({
    clock,
    onEvent: (e) => events.push(e),
    onReply: (r) => replies.push(r),
    ...options,
  });
  const describeEvent = (event) => {
    if (event.type === 'key') return formatKey(event);
    return event.type === 'mouse' ? `${event.kind} ${event.button} ${event.x},${event.y}` : event.type;
  };
  return { clock, events, replies, reader, seen: () => events.map(describeEvent) };
}

/** Feeds strings and bytes, and lets numbers of milliseconds pass. */
function play(...steps) {
  const session = open();
  for (const step of steps) {
    if (typeof step === 'number') session.clock.advance(step);
    else session.reader.feed(step);
  }
  return session;
}

const read = (...steps) => play(...steps, 600).seen();

describe('keys', () => {
  test.each([
    ['qQé日😀', 'q Q é 日 😀'],
    ['\r\n\t\x7f\x08 \0', 'enter ctrl+j tab backspace ctrl+backspace space ctrl+space'],
    ['\x03\x1a\x1c\x1f', 'ctrl+c ctrl+z ctrl+\\ ctrl+_'],
    ['\x1ba\x1bA\x1bé\x1b\r\x1b\x7f\x1b\x01', 'alt+a alt+shift+a alt+é alt+enter alt+backspace ctrl+alt+a'],
    ['\x1b', 'escape'],
    ['\x1b\x1b', 'escape escape'],
    ['\x1b\x1b\x1b', 'escape escape escape'],
    ['\x1b\x1ba', 'escape alt+a'],
    ['\x1b\x1b[A\x1b\x1bOB', 'alt+up alt+down'],
    ['\x1b[', 'alt+['],
    ['\x1bO', 'alt+shift+o'],
    ['\x1b]a\x1bPq\x1b_x\x1bO!', 'alt+] a alt+shift+p q alt+_ x alt+shift+o !'],
    ['\x1b[Z\x1b\t', 'shift+tab shift+tab'],
    ['\x1b[1;2R\x1b[1;13C', 'shift+f3 ctrl+super+right'],
    ['\x1bOM\x1bOp\x1bOk\x1bO5P', 'enter 0 + ctrl+f1'],
    ['\x1b[13;2u\x1b[27;2;13~\x1b[27;5;13~', 'shift+enter shift+enter ctrl+enter'],
    ['\x1b[27;6;65~\x1b[27;2;33~\x1b[27;5;49~\x1b[65;2u', 'ctrl+shift+a ! ctrl+1 A'],
    ['\x1b[27u\x1b[99;5u\x1b[9;2u\x1b[32;5u\x1b[105;5u', 'escape ctrl+c shift+tab ctrl+space ctrl+i'],
    ['\x1b[97;2u\x1b[97:65;2u\x1b[49:33;2u\x1b[47:63;4u', 'A A ! alt+?'],
    ['\x1b[99;69u\x1b[99;133u\x1b[113;193u\x1b[1;129A\x1b[27;5;67~', 'ctrl+c ctrl+c q up ctrl+c'],
    ['\x1b[97;65;65u\x1b[0;;26085:26412u', 'A 日 本'],
    ['\x1b[1089::99;5u\x1b[27;5;1089~\x1b[1089:1057:99;6u\x1b[1089::99u', 'ctrl+c ctrl+c ctrl+shift+c с'],
    ['\x1b[233::50;3u', 'alt+é'],
    ['\x1b[57414u\x1b[57400;129u\x1b[57376u\x1b[13~\x1b[57419u', 'enter 1 f13 f3 up'],
    ['\x1b[57441;2u\x1b[57358;65u\x1b[1114112u\x1b[55296ux', 'x'],
    ['\x1b[99;99;99x\x1b[?1;2;3z\x1b]52;c;aGk=\x07\x1b[201~x', 'x'],
    ['\x1b[12\x03', 'ctrl+c'],
  ])('%j is %s', (input, keys) => {
    expect(read(input)).toEqual(keys.split(' '));
    expect(read(...[...Buffer.from(input)].flatMap((byte) => [Uint8Array.of(byte), 10]))).toEqual(keys.split(' '));
  });

  test('an event is a plain object, and a capital has shift', () => {
    expect(play('Q').events).toStrictEqual([{ type: 'key', key: 'Q', ctrl: false, alt: false, shift: true }]);
  });

  test('bytes that are not UTF-8, and C1 controls, are dropped', () => {
    expect(read(Buffer.from('ff61c362c080eda080c29b63', 'hex'))).toEqual(['a', 'b', 'c']);
  });

  test('releases come only on request, under their own type', () => {
    const input = '\x1b[97;1:1u\x1b[97;1:2u\x1b[97;1:3u\x1b[1;1:3A';
    expect(play(input).events.map((event) => event.repeat)).toEqual([undefined, true]);
    const { reader, seen } = open({ keyReleases: true });
    reader.feed(input);
    expect(seen()).toEqual(['a', 'a', 'key-release', 'key-release']);
  });

  test('only ESC waits, and not for long', () => {
    const { clock, reader, seen } = play('a\x1b[A');
    expect(clock.pending).toBe(0);
    reader.feed('\x1b');
    clock.advance(49);
    expect(seen()).toEqual(['a', 'up']);
    clock.advance(1);
    expect(seen()).toEqual(['a', 'up', 'escape']);
  });

  test.each(['a', 'O', 'P', '[', ']', '_', '[x', 'OA', ']1', '[hello]'])('%j typed after Esc stays typing', (text) => {
    expect(read('\x1b', 200, text)).toEqual(['escape', ...text]);
  });

  test('a letter typed after Alt+[ stays a letter', () => {
    expect(read('\x1b[', 600, 'A')).toEqual(['alt+[', 'A']);
    expect(read('\x1b[', 200, 'x')).toEqual(['alt+[', 'x']);
  });

  test('a key that stalls after its second byte is still that key', () => {
    expect(read('\x1b[', 400, 'A\x1bO', 400, 'P')).toEqual(['up', 'f1']);
  });

  test.each(['\x1b[<0;1', '\x1b]11;rgb:', '\x1bP>|kit', '\x1b[M '])('a key after the stump %j is not lost', (stump) => {
    expect(read(stump, 600, 'q')).toEqual(['q']);
    expect(read(stump, 600, '\x1b[A')).toEqual(['up']);
    expect(read(stump, 5000, 'q')).toEqual(['q']);
  });

  test('nothing is reported after dispose, and reset forgets a half-read sequence', () => {
    const { reader, clock, seen } = play('\x1b[1;');
    reader.reset();
    reader.feed('A\x1b');
    reader.dispose();
    reader.feed('b');
    expect([seen(), clock.pending]).toEqual([['A'], 0]);
  });
});

describe('mouse and focus', () => {
  test.each([
    ['\x1b[<0;10;5M\x1b[<32;11;5M\x1b[<0;11;5m', ['down left 9,4', 'drag left 10,4', 'up left 10,4']],
    ['\x1b[<35;300;200M\x1b[<32;-3;0M', ['move none 299,199', 'drag left 0,0']],
    ['\x1b[<64;1;1M\x1b[<67;1;1M\x1b[<64;1;1m', ['wheel-up none 0,0', 'wheel-right none 0,0']],
    ['\x1b[<128;1;1M\x1b[34;2;3M', ['down back 0,0', 'down right 1,2']],
    [Buffer.from('\x1b[M"\xe8!\x1b[M#\xe8!', 'latin1'), ['down right 199,0', 'up right 199,0']],
    ['\x1b\x1b[<0;1;1M', ['escape', 'down left 0,0']],
    ['\x1b\x1b[I', ['escape', 'focus']],
  ])('%j', (input, expected) => expect(read(input)).toEqual(expected));

  test('a stream of reports may stall at every byte', () => {
    const report = '\x1b[<35;2;2M';
    const slowly = [...report].flatMap((byte) => [byte, 300]);
    expect(read(report, ...slowly)).toEqual(['move none 1,1', 'move none 1,1']);
  });

  test('Esc right after a report is late, but is Esc, and keeps its place', () => {
    expect(read('\x1b[<35;2;2M\x1b')).toEqual(['move none 1,1', 'escape']);
    expect(read('\x1b[<35;2;2M\x1b', 200, 'a')).toEqual(['move none 1,1', 'escape', 'a']);
    expect(play('\x1b[<35;2;2M', 200, '\x1b', 50).seen()).toEqual(['move none 1,1', 'escape']);
  });

  test('modifiers and focus', () => {
    expect(play('\x1b[<20;2;3M\x1b[O').events).toEqual([
      {
        type: 'mouse',
        kind: 'down',
        button: 'left',
        x: 1,
        y: 2,
        localX: 1,
        localY: 2,
        clicks: 1,
        ctrl: true,
        alt: false,
        shift: true,
      },
      { type: 'focus', focused: false },
    ]);
  });

  test('quick clicks on one cell count up to three', () => {
    const click = (x) => `\x1b[<0;${x};1M\x1b[<0;${x};1m`;
    const { events } = play(click(1), 100, click(1), 100, click(1), 100, click(1), 500, click(1), 100, click(2));
    expect(events.map((event) => event.clicks).join('')).toBe('112233111111');
  });
});

describe('replies', () => {
  const REPLIES = [
    ['\x1b[?64;4;22c', { type: 'device-attributes', attributes: [4, 22] }],
    ['\x1b[>41;390;0c', { type: 'secondary-attributes', attributes: [41, 390, 0] }],
    ['\x1b[?2026;2$y', { type: 'mode', mode: 2026, value: 2 }],
    ['\x1b[?5u', { type: 'kitty-keyboard', flags: 5 }],
    ['\x1b_Gi=31;OK\x1b\\', { type: 'kitty-graphics', id: 31, ok: true, message: 'OK' }],
    ['\x1b[12;40R', { type: 'cursor-position', x: 39, y: 11 }],
    ['\x1b[1;1R', { type: 'cursor-position', x: 0, y: 0 }],
    ['\x1b[6;20;10t', { type: 'cell-size', width: 10, height: 20 }],
    ['\x1b[4;480;800t', { type: 'window-size', width: 800, height: 480 }],
    ['\x1b[?1;0;256S', { type: 'sixel-colors', count: 256 }],
    ['\x1b[?2;0;1000;900S', { type: 'sixel-size', width: 1000, height: 900 }],
    ['\x1bP>|kitty(0.35)\x1b\\', { type: 'version', text: 'kitty(0.35)' }],
    ['\x1b]11;rgb:ffff/80/0\x07', { type: 'background', r: 255, g: 128, b: 0 }],
    ['\x1b]10;rgb:1e1e/1e1e/2e2e\x1b\\', { type: 'foreground', r: 30, g: 30, b: 46 }],
    ['\x1b[48;24:1;80;0;0t', { type: 'resize', width: 80, height: 24, pixelWidth: 0, pixelHeight: 0 }],
    ['\x1b[?997;2n', { type: 'color-scheme', scheme: 'light' }],
  ];

  test.each(REPLIES)('%j', (input, reply) => {
    const { replies, seen } = play(`a${input}b`);
    expect([replies, seen()]).toEqual([[reply], ['a', 'b']]);
  });

  test.each([...REPLIES.map(([input]) => input), '\x1b[<35;10;10M'])(
    '%j never becomes text when it stalls',
    (input) => {
      for (let cut = 1; cut < input.length; cut++) {
        for (const pause of [200, 2000]) {
          const { events, replies } = play(input.slice(0, cut), pause, input.slice(cut), 5000);
          const keys = events.filter((event) => event.type === 'key');
          // With no report expected, a stall right after ESC or its introducer cannot be told from a key.
          const isPlain = cut > 2 || (cut === 2 && input[1] === '[' && pause < 500);
          expect(keys.map(formatKey).join()).toMatch(isPlain ? /^$/ : /^(escape|alt\+[^,]+)$/);
          expect(events.length - keys.length + replies.length).toBe(1);
        }
      }
    },
  );

  test.each(REPLIES)('%j yields no key when it is awaited, wherever it stalls', (input, reply) => {
    for (let cut = 1; cut < input.length; cut++) {
      const { reader, clock, events, replies } = open({ awaitsReplies: () => true, doubtsEscape: () => true });
      reader.feed(input.slice(0, cut));
      clock.advance(500);
      reader.feed(input.slice(cut));
      clock.advance(5000);
      expect([events, replies]).toEqual([[], [reply]]);
    }
  });

  test('a cursor report that was asked for is not Shift+F3', () => {
    const { reader, replies, seen } = open();
    reader.expectCursorReport();
    reader.feed('\x1b[1;2R\x1b[1;2R');
    expect([replies, seen()]).toEqual([[{ type: 'cursor-position', x: 1, y: 0 }], ['shift+f3']]);
  });

  test.each([
    ['\x1b]52;', '\x07'],
    ['\x1b[', 'm'],
  ])('a sequence %j over 1 MiB is refused once, and types nothing', (start, end) => {
    expect(read(start, '1'.repeat(MIB + 5000), `${end}q`)).toEqual(['input-refused', 'q']);
  });
});

describe('paste', () => {
  const [START, END] = ['\x1b[200~', '\x1b[201~'];
  const texts = ({ events }) => events.map((event) => event.text ?? event.key ?? event.reason);

  test('is one event with \\n line ends, whatever it holds', () => {
    const session = play(`a${START}q\r`, 300, '\né\r\x03\x1b', 300, `[A\x1b[201${END}b`);
    expect(texts(session)).toEqual(['a', 'q\né\n\x03\x1b[A\x1b[201', 'b']);
  });

  test('16 MiB is taken, and more is refused', () => {
    expect(play(START, 'x'.repeat(16 * MIB), END).events[0].text).toHaveLength(16 * MIB);
    expect(texts(play(START, 'x'.repeat(16 * MIB), 'x', 'more', `${END}q`))).toEqual(['paste-too-large', 'q']);
  });

  test('with no end, it is delivered after a second and keys work again', () => {
    expect(texts(play(`${START}abc`, 1000, 'q'))).toEqual(['abc', 'q']);
  });

  test('typing does not keep it open', () => {
    expect(texts(play(`${START}abc`, 400, 'q', 400, 'q', 400, 'q'))).toEqual(['abcqq', 'q']);
  });

  test('a slow one stays whole, and the rest of a stalled one is no keys', () => {
    const part = 'x'.repeat(100);
    expect(texts(play(START, 900, part, 900, part, 900, END))).toEqual([part + part]);
    expect(texts(play(`${START}abc`, 3000, `q${END}`, 'k'))).toEqual(['abc', 'q', 'k']);
    expect(texts(play(`${START}abc\x1b[2`, 1500, '01~', 'k'))).toEqual(['abc', 'k']);
  });
});
