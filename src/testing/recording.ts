import { readFile, stat } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { show } from '../base/validate.js';
import { decodeText } from '../config/decode-text.js';
import type { Size } from '../render/geometry/rect.js';

/** Something that the user did, `time` milliseconds into a recording. */
export type RecordedStep =
  | { readonly time: number; readonly type: 'input'; readonly data: string }
  | { readonly time: number; readonly type: 'resize'; readonly width: number; readonly height: number };

/** What it takes to repeat a recorded run. The size is that at its start. */
export interface Recording extends Size {
  /** Input and resizes, in order. */
  readonly steps: readonly RecordedStep[];
  /** Milliseconds from the start to its last line. */
  readonly duration: number;
  /** Whether its last line was cut short, as by a crash, and left out. */
  readonly cutOff: boolean;
}

const MAX_BYTES = 256 * 2 ** 20;
/** A replay passes through every tick up to the last line. */
const MAX_SECONDS = 7 * 24 * 3600;

const isSide = (value: unknown): value is number =>
  Number.isInteger(value) && Number(value) >= 0 && Number(value) < 65_536;

const TIME_RULE = `must be from 0 to ${MAX_SECONDS} seconds (a week)`;
const isTime = (value: unknown): value is number => typeof value === 'number' && value >= 0 && value <= MAX_SECONDS;
const toMilliseconds = (seconds: number): number => Math.round(seconds * 1e6) / 1000;

/** The members that are read, in any version. */
interface Header {
  readonly version?: unknown;
  readonly width?: unknown;
  readonly height?: unknown;
  readonly term?: { readonly cols?: unknown; readonly rows?: unknown } | null;
  readonly stdout?: unknown;
}

function parseJson(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

/**
 * Reads an asciicast file of version 1, 2 or 3, as `RATAPLAN_RECORD` and `asciinema rec --stdin` write it. Version 1
 * holds no input.
 *
 * @example
 * ```ts
 * const { steps, duration } = await loadRecording('bug.cast');
 * ```
 */
export async function loadRecording(path: string | URL): Promise<Recording> {
  const name = path instanceof URL ? fileURLToPath(path) : path;
  let bytes: Uint8Array;
  try {
    const file = await stat(name);
    if (!file.isFile()) throw new Error('it is not a file');
    if (file.size > MAX_BYTES) throw new Error('it is over the limit of 256 MiB');
    bytes = await readFile(name);
  } catch (cause) {
    throw new Error(`Cannot read the recording ${name}: ${(cause as Error).message}`, { cause });
  }
  return parseRecording(decode(bytes, name), name);
}

/** The format is UTF-8. UTF-16 gives itself away by its first bytes, but a code page could only be guessed. */
function decode(bytes: Uint8Array, name: string): string {
  if (bytes[0] >= 0xfe || bytes.subarray(0, 2).includes(0)) return decodeText(bytes);
  try {
    // As a stream, since a file that was cut off may end within a character.
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream: true });
  } catch {
    throw new Error(`${name} is not in UTF-8. Use the file as it was recorded, or save it again as UTF-8`);
  }
}

/** Reads the text of an asciicast file of version 1, 2 or 3. `name` is what errors call it. */
export function parseRecording(text: string, name = 'the recording'): Recording {
  const lines = text
    .split(/\r\n|\r|\n/)
    .map((line, index) => ({ content: line.trim(), number: index + 1 }))
    .filter(({ content }) => !/^[\0\x1a]*$/.test(content));
  // Version 1 is one document, which may take many lines. The others have their header on the first.
  const header = (parseJson(lines[0]?.content ?? '') ??
    parseJson(lines.map(({ content }) => content).join('')) ??
    {}) as Header;
  const size = readSize(header, lines[0]?.content.startsWith('{') ? text : '', name);
  if (header.version === 1) return { ...size, steps: [], duration: readDuration(header, name), cutOff: false };
  const isRelative = header.version === 3;
  let elapsed = 0;
  const steps: RecordedStep[] = [];
  let duration = 0;
  let cutOff = false;

  for (const line of lines.slice(1)) {
    if (isRelative && line.content.startsWith('#')) continue;
    const refuse = (reason: string) => new Error(`${name}, line ${line.number}: ${reason}`);
    const entry = parseJson(line.content);
    if (entry === undefined && line === lines.at(-1) && isUnfinished(line.content)) {
      cutOff = true;
      break;
    }
    const [seconds, code, data] = Array.isArray(entry) ? entry : [];
    if (typeof seconds !== 'number' || typeof code !== 'string' || typeof data !== 'string') {
      throw refuse(`expected [seconds, "code", "data"], but found ${show(line.content)}`);
    }
    elapsed = isRelative && seconds >= 0 ? elapsed + seconds : seconds;
    if (!isTime(elapsed)) throw refuse(`the time ${TIME_RULE}, but is ${elapsed}`);
    duration = Math.max(duration, toMilliseconds(elapsed));
    if (code === 'i') steps.push({ time: duration, type: 'input', data });
    if (code !== 'r') continue;
    const [width, height] = /^(\d+)x(\d+)$/.exec(data)?.slice(1).map(Number) ?? [];
    if (!isSide(width) || !isSide(height)) throw refuse(`a resize must look like "80x24", but is ${show(data)}`);
    steps.push({ time: duration, type: 'resize', width, height });
  }
  return { ...size, steps, duration, cutOff };
}

/** Whether a line is the start of an event, and not a whole one with a mistake in it. */
function isUnfinished(line: string): boolean {
  const parts = line.replace(/\\./g, '').split('"');
  // Every second part is inside a string.
  return line.startsWith('[') && !parts.some((part, index) => index % 2 === 0 && part.includes(']'));
}

/** `text` is for telling a damaged file of version 1 from one that is no recording. */
function readSize(header: Header, text: string, name: string): Size {
  const { version } = header;
  if (version === undefined && /"version"\s*:\s*1\b/.test(text)) {
    throw new Error(`${name} is asciicast version 1, but is cut off or damaged: it must be one whole JSON document`);
  }
  if (version === undefined && /^[^\n]*"version"/.test(text.trimStart())) {
    throw new Error(`${name}: the header is cut off or damaged: it must be one line of valid JSON`);
  }
  if (version === undefined) {
    throw new Error(
      `${name} is not an asciicast file: it must start with a line like {"version":2,"width":80,"height":24}`,
    );
  }
  if (version !== 1 && version !== 2 && version !== 3) {
    throw new Error(`${name} is asciicast version ${show(version)}, and only versions 1, 2 and 3 can be read`);
  }
  const [width, height] = version === 3 ? [header.term?.cols, header.term?.rows] : [header.width, header.height];
  if (!isSide(width) || !isSide(height)) {
    throw new Error(
      `${name}: the header's size must be whole numbers up to 65535, but is ${show(width)} x ${show(height)}`,
    );
  }
  return { width, height };
}

/** Version 1 has only output, each piece with the seconds since the one before. */
function readDuration({ stdout }: Header, name: string): number {
  if (!Array.isArray(stdout)) throw new Error(`${name}: "stdout" must be a list, but is ${show(stdout)}`);
  let seconds = 0;
  for (const [index, entry] of stdout.entries()) {
    const [delay, data] = Array.isArray(entry) ? entry : [];
    const where = `${name}, entry ${index + 1} of "stdout"`;
    if (typeof delay !== 'number' || typeof data !== 'string') {
      throw new Error(`${where}: expected [seconds, "data"], but found ${show(JSON.stringify(entry))}`);
    }
    seconds = delay < 0 ? delay : seconds + delay;
    if (!isTime(seconds)) throw new Error(`${where}: the time ${TIME_RULE}, but is ${seconds}`);
  }
  return toMilliseconds(seconds);
}
