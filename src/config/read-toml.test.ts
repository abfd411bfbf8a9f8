import { tmpdir } from 'node:os';
import { expect, test } from 'vitest';
import { ConfigError } from './config-error.js';
import { parseToml, readTomlFile } from './read-toml.js';
import { TomlDocument } from './toml-document.js';

const TEXT = '# notes\n[meta]\nname = "Rosé – €"\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16', utf16(`\ufeff${TEXT}`)],
  ['UTF-16, big-endian', utf16(`\ufeff${TEXT}`).swap16()],
  ['UTF-16 without a mark', utf16(TEXT)],
  ['UTF-16, big-endian, without a mark', utf16(TEXT).swap16()],
  ['UTF-32', Buffer.from(Uint32Array.from(`\ufeff${TEXT}`, (character) => character.charCodeAt(0)).buffer)],
  ['Windows-1252', Buffer.from(TEXT.replace('– €', '\x96 \x80'), 'latin1')],
  ['UTF-8 with a stray byte', Buffer.concat([Buffer.from('# caf\xe9\n', 'latin1'), Buffer.from(TEXT)])],
  ['CRLF', TEXT.replaceAll('\n', '\r\n')],
  ['CR', TEXT.replaceAll('\n', '\r')],
])('reads %s', async (_, source) => {
  expect((await parseToml(source)).data).toEqual({ meta: { name: 'Rosé – €' } });
});

test.each(
  [
    ['[keys]\nctrl+s = "save"', /^a.toml:2: Invalid TOML: .* Put the key in quotes/],
    ['\n\nq = quit', /^a.toml:3: .* Put text in quotes/],
    ['fg = #ff0000', /^a.toml:1: .* Put text in quotes/],
    ['q = “quit”', /straight quotes/],
    ['bold = True', /in lower case/],
    ['"ctrl+\\" = "quit"', /in single quotes/],
    ['q = "quit",\nw = "save"', /^a.toml:1: .* Remove the comma/],
    ['\n<!DOCTYPE html>', /web page/],
    ['{ "meta": {} }', /JSON/],
    ['q: "quit"', /Write = between/],
    ['a = 1\r\na = 2', /^a.toml:2: This key or table is already defined/],
    [Buffer.from('89504e470d0a1a0a0000000d', 'hex'), /not a text file/],
    [`#${'x'.repeat(1024 * 1024)}`, /limit of 1 MiB/],
    [`a = ${'['.repeat(65)}${']'.repeat(65)}`, /more than 64 deep/],
    [`a = ${'{b='.repeat(100_000)}`, /more than 64 deep/],
    [`[${'a.'.repeat(64)}a]`, /more than 64 deep/],
    [`\n${'a.'.repeat(400_000)}a = 1`, /^a.toml:2: Tables and arrays are nested more than 64 deep/],
  ].map(([source, message]) => ({ source, message })),
)('refuses with $message', async ({ source, message }) => {
  const error = await parseToml(source, 'a.toml').catch((caught) => caught);
  expect(error).toBeInstanceOf(ConfigError);
  expect(error.message).toMatch(message);
});

test('takes what is just within the limits', async () => {
  const deep = `a = ${'['.repeat(64)}${']'.repeat(64)}\n#`;
  expect((await parseToml(deep.padEnd(1024 * 1024, 'x'))).data).toHaveProperty('a');
});

test('an object that holds itself is too deep', () => {
  const loop = {};
  loop.self = loop;
  expect(() => new TomlDocument(loop, 'object')).toThrow('object: self: Tables and arrays are nested');
});

test('a file that cannot be read is named', async () => {
  await expect(readTomlFile('no/such.toml')).rejects.toThrow('no/such.toml: There is no such file.');
  await expect(readTomlFile(tmpdir())).rejects.toThrow('This is a folder');
});

test('an error finds the line of a key, and holds no control character', async () => {
  const document = await parseToml(
    [
      'a = """',
      '[b]',
      'c = 1 """',
      'list = [',
      '  [1], # "',
      ']',
      '[b]',
      '"x.y" = 1',
      'd.e = { f = [1, 2], g = 3 }',
      'c = 2',
      '[[h]]',
      'i = 1',
    ].join('\n'),
  );
  const lines = ['a', 'list', 'b', 'b x y', 'b d e g', 'b c', 'b missing', 'h i', 'none'].map(
    (path) => document.error(path.split(' '), '').line,
  );
  expect(lines).toEqual([1, 4, 7, 8, 9, 10, 7, 12, undefined]);
  expect(document.error(['b'], '\x1b[2J').message).toBe('(text):7: b: \\u001b[2J');
});
