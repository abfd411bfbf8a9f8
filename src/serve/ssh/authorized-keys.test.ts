import ssh2 from 'ssh2';
import { expect, test } from 'vitest';
import { newKey } from '../../../test/serve/support.js';
import { parseAuthorizedKeys } from './authorized-keys.js';

const [key, other] = [newKey(), newKey()].map((pair) => pair.public.trim());
const parse = (text, encoding = 'utf8') => parseAuthorizedKeys(ssh2.utils, Buffer.from(text, encoding));
const expected = parse(`${key}\n${other}`).fingerprints;

test.each([
  [`# Our team\n\n${key} Ada L. <ada@example.com>\n  \n\t${other}\t# Alan \n`],
  [`${key}\r\n${other} alan\r\n`],
  [`\ufeff${key}\r${other.replace(' ', '\t ')}`],
  [`\ufeff${key}\r\n${other} Zoë\r\n`, 'utf16le'],
  [`${key} Zoë\n${other}`, 'latin1'],
  [`no-port-forwarding,No-X11-Forwarding,permitopen="a b,c:1" ${key}\nrestrict,pty ${other}`],
])('reads a file as people keep it: %#', (text, encoding = undefined) => {
  expect(expected.size).toBe(2);
  expect(parse(text, encoding)).toEqual({ fingerprints: expected, problems: [] });
});

test.each([
  ['from="10.0.0.*"', 'from'],
  [`command="echo \\"a b\\" ${other}"`, 'command'],
  ['no-agent-forwarding,expiry-time="20200101"', 'expiry-time'],
  ['cert-authority', 'cert-authority'],
  ['restrict', 'restrict'],
  ['pty,no-pty', 'no-pty'],
  ['@revoked', '@revoked'],
])('a key with %s is refused by name, even if it is listed again', (options, name) => {
  expect(parse(`${key}\n${options} ${key} ada`)).toEqual({
    fingerprints: new Set(),
    problems: [`The key "ada" on line 2 is refused: this server cannot honour "${name}".`],
  });
});

test.each([
  [key.slice(0, -12), 'damaged'],
  [key.replace('ssh-ed25519', 'ssh-rsa'), 'damaged'],
  [key.replace('ssh-ed25519', 'sk-ssh-ed25519@openssh.com'), 'not supported'],
  [newKey('rsa', { bits: 1024 }).public, 'it has 1024 bits'],
  [`command="unclosed ${key}`, 'not a public key'],
  [`from="a", no-pty ${key}`, 'not a public key'],
  [newKey().private, 'not a public key'],
])('lets nobody in for a bad line: %#', (line, problem) => {
  const { fingerprints, problems } = parse(line);
  expect([fingerprints.size, problems[0]]).toEqual([0, expect.stringContaining(problem)]);
});
