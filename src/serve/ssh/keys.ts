import { createHash, createPublicKey, randomUUID } from 'node:crypto';
import { link, mkdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { ParsedKey, utils } from 'ssh2';

export type KeyTools = typeof utils;

const KEY_TYPES = /^(ssh-ed25519|ecdsa-sha2-nistp(256|384|521)|ssh-rsa)$/;
const MIN_RSA_BITS = 2048;

export function fingerprintOf(key: ParsedKey): string {
  return `SHA256:${createHash('sha256').update(key.getPublicSSH()).digest('base64').replace(/=+$/, '')}`;
}

/** Reads a public key. If it is not one to trust, returns the reason. */
export function readPublicKey(tools: KeyTools, type: string, base64: string): ParsedKey | string {
  if (!KEY_TYPES.test(type)) return 'its type is not supported; use Ed25519, ECDSA or RSA';
  try {
    const key = tools.parseKey(`${type} ${base64}`);
    if (key instanceof Error) throw key;
    const bits = createPublicKey(key.getPublicPEM()).asymmetricKeyDetails?.modulusLength ?? MIN_RSA_BITS;
    return bits < MIN_RSA_BITS ? `it has ${bits} bits, and RSA needs ${MIN_RSA_BITS}` : key;
  } catch {
    return 'it is damaged or cut short';
  }
}

/** Reads the server's private key, and first makes it if the file is missing. */
export async function loadHostKey(tools: KeyTools, path: string, warn: (problem: Error) => void) {
  const text = await readFile(path)
    .catch(async (error) => {
      if (error.code !== 'ENOENT') throw error;
      await createHostKey(tools, path);
      return readFile(path);
    })
    .catch((cause) => {
      throw new Error(`The host key ${path} cannot be read or made: ${cause.message}`, { cause });
    });
  const key: ParsedKey | Error | undefined = [tools.parseKey(text)].flat()[0];
  if (!key || key instanceof Error || !key.isPrivateKey() || !KEY_TYPES.test(key.type)) {
    throw new Error(
      `The host key ${path} is not an Ed25519, ECDSA or RSA private key in OpenSSH's format, without a passphrase. ` +
        'Name a file that does not exist to have one made.',
      { cause: key instanceof Error ? key : undefined },
    );
  }
  if (process.platform !== 'win32' && (await stat(path)).mode & 0o077) {
    warn(new Error(`Other users can read or change the host key. Run: chmod 600 ${path}`));
  }
  return { text, fingerprint: fingerprintOf(key) };
}

/** The file appears whole, and never replaces another, so processes that start together end up with one key. */
async function createHostKey(tools: KeyTools, path: string): Promise<void> {
  let text: string;
  // About one in 250 of the keys that ssh2 1.17 makes cannot be read again.
  do text = tools.generateKeyPairSync('ed25519').private;
  while (tools.parseKey(text) instanceof Error);
  const draft = `${path}.${randomUUID()}.tmp`;
  const privately = { mode: 0o600, flag: 'wx', flush: true };
  await mkdir(dirname(path), { recursive: true, mode: 0o700 });
  try {
    await writeFile(draft, text, privately);
    // Some file systems have no hard links.
    await link(draft, path).catch(() => writeFile(path, text, privately));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  } finally {
    await rm(draft, { force: true });
  }
}
