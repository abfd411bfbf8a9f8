import { readFile } from 'node:fs/promises';
import { show } from '../../base/validate.js';
import { decodeText } from '../../config/decode-text.js';
import { fingerprintOf, type KeyTools, readPublicKey } from './keys.js';

/** Options that forbid what is never offered, or allow what may be refused anyway. */
const HARMLESS = /^((no-)?((agent|port|x11)-forwarding|user-rc)|permit(open|listen))$/;
const KEY = /^((?:ssh|ecdsa|sk)-\S+)\s+(\S+)\s*(.*)$/s;
/** Options end at the first space that is outside quotes. */
const OPTIONS = /^((?:[^\s"]|"(?:\\"|[^"\\]|\\(?!"))*")+)\s+(.*)$/s;
const QUOTED = /"(?:\\"|[^"\\]|\\(?!"))*"/g;

/** What an `authorized_keys` file says. */
export interface KeyList {
  /** Those that may log in. */
  readonly fingerprints: ReadonlySet<string>;
  /** One sentence for each line that lets nobody in. */
  readonly problems: readonly string[];
}

export function parseAuthorizedKeys(tools: KeyTools, bytes: Uint8Array): KeyList {
  const fingerprints = new Set<string>();
  const restricted: string[] = [];
  const problems: string[] = [];
  const lines = decodeText(bytes).split(/\r\n|[\r\n]/);
  for (const [index, line] of lines.map((text) => text.trim()).entries()) {
    if (line === '' || line.startsWith('#')) continue;
    const [, options = '', rest = line] = KEY.test(line) ? [] : (OPTIONS.exec(line) ?? []);
    const [, type, base64, comment] = KEY.exec(rest) ?? [];
    if (type === undefined) {
      // The line is not shown, because it may be part of a private key.
      problems.push(`Line ${index + 1} is not a public key of the form "ssh-ed25519 AAAA… name".`);
      continue;
    }
    const key = readPublicKey(tools, type, base64);
    const refuse = (reason: string): void => {
      const name = comment || (typeof key === 'string' ? type : fingerprintOf(key));
      problems.push(`The key ${show(name)} on line ${index + 1} is refused: ${reason}.`);
    };
    const unmet = unmetOptions(options);
    if (typeof key === 'string') refuse(key);
    else if (unmet.length === 0) fingerprints.add(fingerprintOf(key));
    else {
      restricted.push(fingerprintOf(key));
      refuse(`this server cannot honour ${unmet.map(show).join(', ')}`);
    }
  }
  // A second line for the same key does not lift the first one's options.
  for (const fingerprint of restricted) fingerprints.delete(fingerprint);
  return { fingerprints, problems };
}

function unmetOptions(options: string): string[] {
  const unmet: string[] = [];
  let forbidsTerminal: string | undefined;
  for (const option of options === '' ? [] : options.replace(QUOTED, '').split(',')) {
    const name = option.split('=')[0].toLowerCase();
    if (name === 'restrict' || name === 'no-pty') forbidsTerminal = name;
    else if (name === 'pty') forbidsTerminal = undefined;
    else if (!HARMLESS.test(name)) unmet.push(name);
  }
  return forbidsTerminal ? [...unmet, forbidsTerminal] : unmet;
}

/** An `authorized_keys` file. It is read at each login, so adding or removing a key needs no restart. */
export class AuthorizedKeys {
  private readonly tools: KeyTools;
  private readonly path: string;
  private readonly warn: (problem: Error) => void;
  private last: { bytes: Buffer; list: KeyList } | undefined;
  private unreadable = false;

  constructor(tools: KeyTools, path: string, warn: (problem: Error) => void) {
    this.tools = tools;
    this.path = path;
    this.warn = warn;
  }

  /** Rejects if the file cannot be read, or if it has keys and all of them are refused. */
  async check(): Promise<void> {
    const bytes = await this.read();
    const { fingerprints, problems } = parseAuthorizedKeys(this.tools, bytes);
    if (fingerprints.size === 0 && problems.length > 0) {
      throw new Error(`${this.path} lets nobody in. ${problems.slice(0, 10).join(' ')}`);
    }
    this.update(bytes);
  }

  /** While the file cannot be read, nobody gets in. That is reported once, and not at each try. */
  async has(fingerprint: string): Promise<boolean> {
    try {
      const { fingerprints } = this.update(await this.read());
      this.unreadable = false;
      return fingerprints.has(fingerprint);
    } catch (error) {
      if (!this.unreadable) this.warn(error as Error);
      this.unreadable = true;
      return false;
    }
  }

  private read(): Promise<Buffer> {
    return readFile(this.path).catch((cause) => {
      throw new Error(`The authorized keys ${this.path} cannot be read: ${cause.message}`, { cause });
    });
  }

  private update(bytes: Buffer): KeyList {
    if (!this.last?.bytes.equals(bytes)) {
      this.last = { bytes, list: parseAuthorizedKeys(this.tools, bytes) };
      for (const problem of this.last.list.problems) this.warn(new Error(`${this.path}: ${problem}`));
    }
    return this.last.list;
  }
}
