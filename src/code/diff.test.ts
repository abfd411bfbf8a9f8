import { describe, expect, test } from 'vitest';
import { draw, has, mask, screen } from '../../test/support/widget-helpers.js';
import { renderToString } from '../render/index.js';
import { builtinTheme } from '../theme/index.js';
import { TextViewState } from '../widgets/index.js';
import { Diff } from './index.js';

const print = (content, options = {}, width = 50) =>
  renderToString(new Diff(Array.isArray(content) ? content.join('\n') : content, options), { width }).split('\n');

const PATCH = [
  'diff --git a/src/a.ts b/src/a.ts',
  'index 1111111..2222222 100644',
  '--- a/src/a.ts',
  '+++ b/src/a.ts',
  '@@ -9,3 +9,4 @@ function sum() {',
  ' let a;',
  '-return one + two;',
  '+// why',
  '+return one - two;',
  ' }',
];
const SHOWN = [
  'src/a.ts  +2 -1',
  '⋯ 8 unchanged lines · function sum() {',
  ' 9  9   let a;',
  '10    - return one + two;',
  '   10 + // why',
  '   11 + return one - two;',
  '11 12   }',
];

test('unified', () => expect(print(PATCH)).toEqual(SHOWN));

test('side by side, each line beside the one that is most like it', () => {
  expect(print(PATCH, { layout: 'side-by-side' }, 47).slice(2)).toEqual([
    ' 9   let a;            │ 9   let a;',
    '                       │10 + // why',
    '10 - return one + two; │11 + return one - two;',
    '11   }                 │12   }',
  ]);
  expect([139, 140].map((width) => print(PATCH, { layout: 'auto' }, width)[2].includes('│'))).toEqual([false, true]);
});

test('both sides wrap, and stay level', () => {
  const options = { layout: 'side-by-side', wrap: true, lineNumbers: false };
  expect(print({ before: 'a b\nz\n', after: 'a b c d e f\nz\n' }, options, 17)).toEqual([
    '- a b   │+ a b c',
    '        │  d e f',
    '  z     │  z',
  ]);
});

test('changed words are marked, whole graphemes at a time, unless the lines have little in common', () => {
  const marks = (before, after) =>
    mask(draw(new Diff({ before, after }, { lineNumbers: false }), 14, 2), has('reversed'));
  expect(marks('a bb c long', 'a xx y long')).toEqual(['....####......', '....####......']);
  expect(marks('hello 👍', 'hello 👍🏽')[1]).toMatch(/^\.{8}#/);
  expect(marks('one thing', 'other stuff').join('')).not.toContain('#');
});

test('with a theme the code is highlighted on a tinted ground, and changed words on a stronger one', () => {
  const theme = builtinTheme('dracula');
  const buffer = draw(new Diff(PATCH.join('\n')), 30, 7, undefined, theme);
  expect(buffer.get(8, 5).fg).toEqual(theme.color('code.keyword'));
  const grounds = [buffer.get(8, 2), buffer.get(8, 3), buffer.get(29, 5), buffer.get(19, 5)].map(({ bg }) =>
    String(bg),
  );
  expect(new Set(grounds).size).toBe(4);
});

test('long unchanged runs are folded', () => {
  const before = Array.from({ length: 30 }, (_, index) => `l${index + 1}\n`).join('');
  const texts = { before, after: before.replace('l8\n', 'x\n').replace('l12\n', ''), path: 'list.txt' };
  expect(print(texts, { context: 1, lineNumbers: false })).toEqual([
    'list.txt  +1 -2',
    '⋯ 6 unchanged lines',
    ...['  l7', '- l8', '+ x', '  l9', '  l10', '  l11', '- l12', '  l13'],
    '⋯ 17 unchanged lines',
  ]);
  expect(print(texts, { context: Infinity })).toHaveLength(32);
});

test('with a state it is searched', () => {
  const state = new TextViewState({ query: 'two' });
  expect(screen(new Diff(PATCH.join('\n'), { layout: 'side-by-side' }), 60, 3, state)[2]).toMatch(/^\/two +1 of 2$/);
});

describe('patches as they come', () => {
  test('saved with CRLF and a byte-order mark, or coloured by git', () => {
    expect(print(`\ufeff${PATCH.join('\r\n')}\r\n`)).toEqual(SHOWN);
    expect(print(PATCH.map((line) => `\x1b[1;32m${line}\x1b[m`))).toEqual(SHOWN);
  });

  test('a change of line ends alone shows', () => {
    expect(print(['@@ -1,2 +1,2 @@', ' a\r', '-b\r', '+b'], { lineNumbers: false })).toEqual(['  a', '- b␍', '+ b']);
    expect(print({ before: 'a', after: 'a\n' })).toEqual(['1   - a', '\\ no line end after this line', '  1 + a']);
  });

  test('renames, modes, binary, new and deleted files, and names with spaces or quotes', () => {
    const patch = [
      ...[
        'diff --git a/old name b/new name.txt',
        'similarity index 100%',
        'rename from old name',
        'rename to new name.txt',
      ],
      ...['diff --git a/my run b/my run', 'old mode 100644', 'new mode 100755'],
      ...['diff --git "a/\\303\\251.png" "b/\\303\\251.png"', 'index 1..2', 'Binary files a/x and b/x differ'],
      ...[
        'diff --git a/b.bin b/b.bin',
        'new file mode 100644',
        'GIT binary patch',
        'literal 3',
        'KcmZQzU|;|M00aO5',
        '',
      ],
      ...['diff --git a/gone b/gone', 'deleted file mode 100644', '--- a/gone', '+++ /dev/null', '@@ -1 +0,0 @@', '-x'],
      'Binary files one.dat and two.dat differ',
    ];
    expect(print(patch).filter(Boolean)).toEqual([
      'old name → new name.txt  renamed',
      'my run  mode 100755',
      'é.png  binary',
      'b.bin  new file, binary',
      'gone  deleted  -1',
      '1   - x',
      'one.dat → two.dat  binary',
    ]);
  });

  test('a merge', () => {
    const patch = [
      'diff --cc a',
      '--- a/a',
      '+++ b/a',
      '@@@ -1,2 -1,2 +1,2 @@@',
      '  same',
      '- ours',
      ' -theirs',
      '++both',
    ];
    expect(print(patch, { layout: 'side-by-side' })).toEqual([
      'a  merge  +1 -2',
      '1 1    same',
      '2   -  ours',
      '     - theirs',
      '  2 ++ both',
    ]);
  });

  test('the text around a patch is kept, and removed lines that look like headers stay lines', () => {
    const patch = [
      'commit abc1234',
      '',
      '    - a list',
      '',
      '--- a',
      '+++ a',
      '@@ -1,2 +1 @@',
      '--- sql',
      '+++ c',
      '-x',
      '-- ',
      '2.39',
    ];
    expect(print(patch, { lineNumbers: false })).toEqual([
      ...['commit abc1234', '', '    - a list', '', 'a  +1 -2'],
      ...['- -- sql', '+ ++ c', '- x', '--', '2.39'],
    ]);
  });

  test('miscounted, without numbers, without spaces, or without any header', () => {
    const plain = { lineNumbers: false };
    expect(print(['@@ -1 +1 @@', '-a', '+b', '', '+c'], plain)).toEqual(['- a', '+ b', '', '+ c']);
    expect(print(['@@ -1,9 +1,9 @@', 'a', '-b', '--- a/x', '+++ b/x', '@@ -1 +1 @@', '+c'], plain)).toEqual([
      ...['  a', '- b', '', 'x  +1', '+ c'],
    ]);
    expect(print(['@@ class A', '-a', '@@', '+b'])).toEqual(['⋯ class A', '- a', '⋯', '+ b']);
    expect(print([' a', '-b', '+c'])).toEqual(['  a', '- b', '+ c']);
  });

  test.each([
    ['context that has lost its spaces', '@@ -1 +1 @@|a|-b|c|d|+e', '  a|- b|  c|  d|+ e'],
    ['the same without numbers', '@@ ... @@|a|-b|c|+d', '  a|- b|  c|+ d'],
    ['lines that are left out', '@@ -1 +1 @@|-a|+b|...|||-c', '- a|+ b|  ...|||- c'],
    ['no header of a hunk', 'diff --git a/x b/x|--- a/x|+++ b/x |-a|+b', 'x  +1 -1|- a|+ b'],
    ['an indent', '|  @@ -1 +1 @@|  -a|  +b|', '|- a|+ b'],
    ['a fence, and a list after it', '```diff|@@ -1,9 +1,9 @@|-a|```|- b', '```diff|- a|```|- b'],
    ['a list after it', '@@|-a||Notes:|- b', '- a||Notes:|- b'],
    ['a list after counts that are right', '@@ -1 +1 @@|-a|+b|next|- c', '- a|+ b|next|- c'],
    [
      "OpenAI's envelope",
      '*** Begin Patch|*** Update File: a|*** Move to: b|@@ f()|-c|*** Add File: d|+e|*** Delete File: g|*** End Patch',
      'a → b  renamed  -1|⋯ f()|- c||d  new file  +1|+ e||g  deleted',
    ],
  ])('as a model writes it, with %s', (_, patch, shown) => {
    expect(print(patch.split('|'), { lineNumbers: false }).join('|')).toBe(shown);
  });
});

test('a mistake is named', () => {
  expect(() => new Diff({ before: 'a' })).toThrow('after must be a string, but is undefined');
  expect(() => new Diff('', { layout: 'split' })).toThrow('layout must be one of "unified", "side-by-side", "auto"');
});
