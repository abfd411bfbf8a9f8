import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../../test/fuzz.js';
import { key, screen } from '../../test/support/widget-helpers.js';
import { renderToString } from '../render/index.js';
import { TextViewState } from '../widgets/index.js';
import { compareTexts } from './compare.js';
import { Code, Diff } from './index.js';

const joined = (pieces, separator = '') =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 30 }).map((list) => list.join(separator));
const view = fc.record({ wrap: fc.boolean(), lineNumbers: fc.boolean() });
const LANGUAGES = 'ts tsx js json py rs go c swift rb php lua sh ps1 sql html xml css yaml toml ini dockerfile md diff';
const SIGNS = [...'<>/{}()[]"\'`\\#*$=;:@-! \n\t', '</', '/>', '/*', '<script>', 'a', 'if', '1', '日', '👍', '\r\n'];

test('no code throws, and highlighting never changes the text', async () => {
  const language = fc.constantFrom(...LANGUAGES.split(' '));
  await fc.assert(
    fc.property(joined(SIGNS), language, view, fc.nat(30), (source, language, options, width) => {
      const [plain, highlighted] = [{}, { language }].map((more) => new Code(source, { ...options, ...more }));
      expect(renderToString(highlighted, { width })).toBe(renderToString(plain, { width }));
    }),
    runs(400),
  );
});

test('no patch throws, wherever it is cut off, and no changed line is lost', async () => {
  const headers = ['diff --git a/x b/y', 'diff --cc "\\303', '--- a/x', '+++ b/x', 'rename to y', 'GIT binary patch'];
  const lines = [
    ...headers,
    '@@ -1,2 +1 @@',
    '@@@ -1 -1 +1 @@@',
    '@@',
    '\\ No',
    '',
    '-',
    ' same',
    '+new 日',
    '-old',
    'text',
  ];
  const layout = fc.constantFrom('unified', 'side-by-side');
  const keys = fc.array(fc.constantFrom('down', 'end', 'right', '/', 'e', 'enter', 'n'), { maxLength: 6 });
  await fc.assert(
    fc.property(
      joined(lines, '\n'),
      fc.nat(400),
      view,
      layout,
      fc.nat(20),
      keys,
      (whole, cut, options, layout, width, keys) => {
        const patch = whole.slice(0, cut);
        const diff = new Diff(patch, { ...options, layout });
        const words = (text) => text.match(/new|old/g)?.sort() ?? [];
        expect(words(renderToString(diff, { width: 80 }))).toEqual(words(patch));
        const state = new TextViewState();
        for (const name of keys) {
          screen(diff, width, 3, state);
          state.handleEvent(key(name));
        }
      },
    ),
    runs(400),
  );
});

test('a comparison holds both texts whole', async () => {
  const text = joined(['a\n', 'b\n', 'c\r\n', '\n', 'd']);
  await fc.assert(
    fc.property(text, text, (before, after) => {
      const { lines } = compareTexts(before, after);
      const without = (kind) => lines.flatMap((line) => (line.kind === kind ? [] : line.text + line.ending)).join('');
      expect([without('added'), without('removed')]).toEqual([before, after]);
    }),
    runs(300),
  );
});
