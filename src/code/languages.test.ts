import { haskell } from '@codemirror/legacy-modes/mode/haskell';
import { expect, test } from 'vitest';
import { highlighterFor, registerLanguage } from './languages.js';

/** The code with each highlighted piece written as ‹kind text›. */
function marked(language, code) {
  const highlighter = highlighterFor(language);
  let state: unknown;
  return code
    .split('\n')
    .map((line) => {
      const result = highlighter.highlightLine(line, state);
      state = result.state;
      let at = 0;
      const pieces = result.tokens.map(({ length, kind }) => {
        const text = line.slice(at, at + length);
        at += length;
        return kind ? `‹${kind} ${text}›` : text;
      });
      return pieces.join('') + line.slice(at);
    })
    .join('\n');
}

test.each([
  [
    'ts',
    'const a: Item = find("x"); // why',
    ['keyword const', 'type Item', 'function find', 'string "x"', 'comment // why'],
  ],
  [
    'ts',
    "import type { A } from 'a';\nimport { type B } from 'b';",
    ['keyword type› { A } ‹keyword from', 'keyword type› B } ‹keyword from'],
  ],
  ['JavaScript', 'return 12', ['keyword return', 'number 12']],
  ['package.json', '{"a": "b", "c": true}', ['function "a"', 'string "b"', 'number true']],
  ['tools/run.PY', 'def go(): return "x"  # why', ['keyword def', 'function go', 'string "x"', 'comment # why']],
  ['C:\\src\\main.rs', 'fn main() { let a = 1; }', ['keyword fn', 'function main', 'number 1']],
  ['golang', 'func main() { return "x" }', ['keyword func', 'string "x"']],
  ['c', 'int a = 1; /* why */', ['type int', 'comment /* why */']],
  ['c++', 'class A { public: };', ['keyword class']],
  ['C#', 'using System;', ['keyword using']],
  ['java', 'public class A {}', ['keyword public']],
  ['kt', 'fun a() = 1', ['keyword fun']],
  ['swift', 'let a = "x"', ['keyword let', 'string "x"']],
  ['Gemfile', 'def a; "x"; end', ['keyword def', 'string "x"']],
  ['php', '<?php echo $if . "x"; # why', ['keyword echo', 'string "x"', 'comment # why']],
  ['lua', 'local a = 1 -- why', ['keyword local', 'comment -- why']],
  ['.bashrc', 'if true; then echo "x"; fi # why', ['keyword if', 'string "x"', 'comment # why']],
  ['ps1', 'if ($a) { "x" }', ['keyword if']],
  ['sql', "SELECT 'x' FROM t", ['keyword SELECT', "string 'x'"]],
  [
    'html',
    '<a href="x">\n<script>let a</script><style>a{top:1px}</style>',
    ['string "x"', 'keyword let', 'number 1px'],
  ],
  ['svg', '<g id="x"/>', ['keyword g', 'function id']],
  ['css', 'a { top: 1px }', ['function top', 'number 1px']],
  ['yml', 'a: "x" # why', ['string "x"', 'comment # why']],
  ['toml', 'a = "x"', ['string "x"']],
  ['.env.local', 'A=1', ['function A']],
  ['Dockerfile.dev', 'FROM node', ['keyword FROM']],
  ['README.md', '# Title\n```\n# not one\n```\n`a`', ['keyword # Title', 'string # not one', 'string `a`']],
  ['patch', '@@ -1 +1 @@\n-a\n+b', ['removed -a', 'added +b']],
])('%s', (language, code, pieces) => {
  for (const piece of pieces) expect(marked(language, code)).toContain(`‹${piece}›`);
});

test.each([
  [
    'ts',
    'using a = b satisfies c; using(1)',
    '‹keyword using› a = b ‹keyword satisfies› c; ‹function using›(‹number 1›)',
  ],
  ['java', 'record a; record.b', '‹keyword record› a; record.b'],
  ['go', 'fmt.Errorf(.5)', 'fmt.‹function Errorf›(‹number .5›)'],
  ['rust', 'vec!(1 as u8)', '‹function vec!›(‹number 1› ‹keyword as› ‹type u8›)'],
  ['sh', 'x a/b#c $(y) # why', 'x a/b#c ‹string $(y)› ‹comment # why›'],
  ['console', "$ x 'a'\nit's done\n$ y", "‹comment $ ›x ‹string 'a'›\nit's done\n‹comment $ ›y"],
  ['sql', 'with a left join', '‹keyword with› a ‹keyword left› ‹keyword join›'],
  ['ini', 'a=b', '‹function a›=‹string b›'],
  ['php', "<p>it's <?= $a ?>'s\nif", "<p>it's ‹function <?=› $a ‹function ?>›'s\nif"],
  ['yaml', "a b: it's http://c#d # why", "‹function a b›: ‹string it's http://c#d› ‹comment # why›"],
  ['yaml', '- [1, a b, {c: *d}]\n- true', '- [‹number 1›, ‹string a b›, {‹function c›: ‹type *d›}]\n- ‹number true›'],
  ['yaml', '- a: |\n    b: # c\n\n  d: 1', '- ‹function a›: |\n‹string     b: # c›\n\n  ‹function d›: ‹number 1›'],
])('%s is not misread: %j', (language, code, expected) => {
  expect(marked(language, code)).toBe(expected);
});

test('JSX is markup, and the script goes on after it', () => {
  const code = [
    'const a = ok && (',
    // biome-ignore lint/suspicious/noTemplateCurlyInString: it is code to highlight
    '  <List rows={rows.map((r) => <b>{`${r}`}</b>)} title="x">',
    "    it's /not/ {1} <br />",
    '  </List>',
    ');',
    'const b = <T,>(c: T) => c < 2;',
  ];
  expect(marked('tsx', code.join('\n')).split('\n')).toEqual([
    '‹keyword const› a = ok && (',
    // biome-ignore lint/suspicious/noTemplateCurlyInString: it is code to highlight
    '  ‹keyword <›‹type List› ‹function rows›={rows.‹function map›((r) => ‹keyword <b>›{‹string `${›r‹string }`›}‹keyword </b>›)} ‹function title›=‹string "x"›‹keyword >›',
    "    it's /not/ {‹number 1›} ‹keyword <br› ‹keyword />›",
    '  ‹keyword </›‹type List›‹keyword >›',
    ');',
    expect.stringMatching(/^‹keyword const› b = <.* => c < ‹number 2›;$/),
  ]);
});

test('highlighting a line leaves the state above it as it was', () => {
  const highlighter = highlighterFor('jsx');
  const { state } = highlighter.highlightLine('const a = <p>', undefined);
  const first = highlighter.highlightLine('text</p>; /* open', state);
  expect(highlighter.highlightLine('text</p>; /* open', state).tokens).toEqual(first.tokens);
});

test('an unknown language has no highlighter until it is registered', () => {
  for (const name of ['Main.hs', '', 'constructor', 'text']) expect(highlighterFor(name)).toBeUndefined();
  registerLanguage(['Haskell', '.hs'], haskell);
  expect(marked('Main.hs', 'module A -- why')).toContain('‹comment -- why›');
  expect(() => registerLanguage(['x'], {})).toThrow('A language must be a highlighter or a CodeMirror mode, but is {}');
});

test('a mode that throws or stands still leaves the line plain', () => {
  registerLanguage(['throws'], { token: () => null.x });
  registerLanguage(['still'], { token: () => null });
  expect([marked('throws', 'abc'), marked('still', 'abc')]).toEqual(['abc', 'abc']);
});
