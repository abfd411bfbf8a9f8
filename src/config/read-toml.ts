import { ConfigError } from './config-error.js';
import { decodeText } from './decode-text.js';
import { MAX_DEPTH, TOO_DEEP, TomlDocument } from './toml-document.js';

const MAX_BYTES = 1024 * 1024;

const READ_FAILURES: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file.',
  ENOTDIR: 'There is no such file.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'There is no permission to read the file.',
};

/** The parser would build every table of such a key before we could refuse them, which takes seconds. */
const ENDLESS_KEY = new RegExp(
  `^[ \\t[]*(?:(?:[\\w-]+|"[^"\\n]*"|'[^'\\n]*')[ \\t]*\\.[ \\t]*){${16 * MAX_DEPTH}}`,
  'm',
);

/** Slips that people make, told by the look of the line that the parser stopped at. */
const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^\s*```/, 'Remove the ``` lines that came with the pasted text.'],
  [/^\s*<(!doctype|html)/i, 'This is a web page: download the raw file.'],
  [/^\s*\{/, 'This looks like JSON.'],
  [/[“”‘’]/, 'Use straight quotes (") in place of curly ones.'],
  [/[\u00a0\u2000-\u200b\u202f\u3000]/, 'The line holds a no-break or other special space: retype its spaces.'],
  [/^\s*(\/\/|;)/, 'A comment starts with #.'],
  [/^\s*[\w.-]+\s*:/, 'Write = between a key and its value.'],
  [
    /^\s*[^\s"'[#][^="']*[^\w\s.="'-][^="']*=|^\s*[\w-]+ +[\w-]+\s*=|^\s*[^\w\s"'[#]\s*=/,
    'Put the key in quotes, as in "ctrl+s" = "save".',
  ],
  [/=\s*(True|TRUE|False|FALSE)\b/, 'Write true and false in lower case.'],
  [/=\s*(#|(?!true\b|false\b)[a-z])/i, 'Put text in quotes, as in key = "value".'],
  [/^[^']*"[^"]*\\/, "Put text that holds a backslash in single quotes, as in 'ctrl+\\'."],
  [/^[^=]*=[^[{]*[,;]\s*$/, 'Remove the comma or semicolon at the end of the line.'],
];

/**
 * Reads a TOML file as people save it: in UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark, and with
 * any line ends. Rejects with a `ConfigError` if it is missing, invalid, over 1 MiB or nested over 64 deep.
 */
export async function readTomlFile(path: string | URL): Promise<TomlDocument> {
  const file = path instanceof URL ? (await import('node:url')).fileURLToPath(path) : path;
  let bytes: Uint8Array;
  try {
    bytes = await readStart(file, MAX_BYTES + 1);
  } catch (cause) {
    const { code = '', message } = cause as NodeJS.ErrnoException;
    throw new ConfigError(READ_FAILURES[code] ?? `The file cannot be read: ${message}`, { file }, { cause });
  }
  return parseToml(bytes, file);
}

/** Parses TOML from text or bytes, as {@link readTomlFile} does. `file` is what errors call it. */
export async function parseToml(source: string | Uint8Array, file = '(text)'): Promise<TomlDocument> {
  if (Buffer.byteLength(source) > MAX_BYTES) throw new ConfigError('The file is over the limit of 1 MiB.', { file });
  const text = (typeof source === 'string' ? source : decodeText(source))
    .replace(/^\ufeff+/, '')
    .replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)));
  if (text.includes('\0')) throw new ConfigError('This is not a text file: it holds NUL bytes.', { file });
  const endless = text.search(ENDLESS_KEY);
  if (endless >= 0) throw new ConfigError(TOO_DEEP, { file, line: text.slice(0, endless).split('\n').length });

  const { parse, TomlError } = await import('smol-toml');
  try {
    return new TomlDocument(parse(text, { maxDepth: MAX_DEPTH + 1 }), file, text);
  } catch (cause) {
    if (!(cause instanceof TomlError)) throw cause;
    const reason = explain(cause.message, text.split('\n')[cause.line - 1] ?? '');
    throw new ConfigError(reason, { file, line: cause.line });
  }
}

/** Whether an error says only that the file is not there. */
export function isMissingFile(error: unknown): boolean {
  const code = error instanceof ConfigError && (error.cause as NodeJS.ErrnoException | undefined)?.code;
  return code === 'ENOENT' || code === 'ENOTDIR';
}

function explain(message: string, line: string): string {
  if (message.includes('nested')) return TOO_DEEP;
  if (message.includes('redefine')) return 'This key or table is already defined above.';
  const problem = message.split('\n')[0].replace('Invalid TOML document: ', '');
  const hint = HINTS.find(([look]) => look.test(line.slice(0, 200)))?.[1];
  return `Invalid TOML: ${problem.replace(/\.$/, '')}.${hint ? ` ${hint}` : ''}`;
}

/** A file's size cannot be trusted (a pipe has none), so the reading itself stops at the limit. */
async function readStart(file: string, limit: number): Promise<Uint8Array> {
  const handle = await (await import('node:fs/promises')).open(file);
  try {
    const chunks: Buffer[] = [];
    for await (const chunk of handle.createReadStream({ end: limit - 1, autoClose: false })) chunks.push(chunk);
    return Buffer.concat(chunks);
  } finally {
    await handle.close();
  }
}
