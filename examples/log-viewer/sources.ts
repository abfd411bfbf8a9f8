import { constants, fstatSync, openSync } from 'node:fs';
import { access, stat } from 'node:fs/promises';
import { Socket } from 'node:net';
import { addAbortSignal, type Readable } from 'node:stream';
import type { AnsiStream } from 'rataplan';
import { type Chunk, followFile } from './follow-file.js';
import { sample } from './sample.js';

/** Where lines come from. */
export interface Source {
  readonly name: string;
  read(signal: AbortSignal): AsyncIterable<Chunk>;
}

/** The file or named pipe at a path; without one, what is piped in; without that, made-up lines. */
export async function openSource(path: string | undefined): Promise<Source> {
  if (path === undefined || path === '-') {
    const isPiped = !fstatSync(0).isCharacterDevice();
    return isPiped ? piped('stdin', () => process.stdin) : { name: 'sample', read: sample };
  }
  const kind = await stat(path);
  await access(path, constants.R_OK);
  // Unlike a file stream, a socket does not hold up the exit while it waits for a writer.
  if (kind.isFIFO()) {
    return piped(
      path,
      () => new Socket({ fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), writable: false }),
    );
  }
  if (!kind.isFile()) throw new Error(`${path} is neither a file nor a pipe`);
  return { name: path, read: (signal) => followFile(path, signal) };
}

function piped(name: string, stream: () => Readable): Source {
  return { name, read: (signal) => addAbortSignal(signal, stream()) };
}

/** Reads a source into a log, and yields after each piece. A failure becomes the log's last line. */
export async function* readInto(log: AnsiStream, source: Source, signal: AbortSignal): AsyncGenerator<void> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let endsLine = true;
  const append = (text: string): void => {
    log.append(text);
    if (text !== '') endsLine = text.endsWith('\n');
  };
  const note = (remark: string): void => append(`${endsLine ? '' : '\n'}\x1b[0;7m ${remark} \x1b[0m\n`);
  try {
    for await (const chunk of source.read(signal)) {
      if ('remark' in chunk) {
        note(chunk.remark);
        decoder = undefined;
      } else {
        decoder ??= new TextDecoder(encodingOf(chunk));
        append(decoder.decode(chunk, { stream: true }));
      }
      yield;
    }
    append(decoder?.decode() ?? '');
  } catch (error) {
    if (!signal.aborted) note(`reading failed: ${(error as Error).message}`);
  }
  yield;
}

/** Windows tools write UTF-16, behind a byte-order mark. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : 'utf-8';
}
