import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import type { IndexedGif } from '../decode/keyframes.js';
import type { Picture } from '../picture.js';
import { ImageError, type ImageErrorCode } from './image-error.js';

export interface DecodeRequest {
  bytes: Uint8Array<ArrayBuffer>;
  maxPixels: number;
}

export type DecodeReply = { picture: Picture } | { gif: IndexedGif } | { code: ImageErrorCode; message: string };

/** Long enough to serve a folder of thumbnails from one thread. Ending it gives the decoders' memory back. */
const IDLE_MILLISECONDS = 500;

let worker: Worker | undefined;
let idleTimer: NodeJS.Timeout | undefined;

/** Decodes on another thread, which takes over the bytes. Callers take turns: one request at a time. */
export async function decodeOnThread(request: DecodeRequest, signal?: AbortSignal): Promise<Picture> {
  clearTimeout(idleTimer);
  worker ??= await start();
  worker.ref();
  let reply: DecodeReply;
  try {
    worker.postMessage(request, [request.bytes.buffer]);
    [reply] = await once(worker, 'message', { signal });
  } catch (error) {
    stop();
    signal?.throwIfAborted();
    throw new ImageError('unreadable', `the decoder failed (${(error as Error).message})`, { cause: error });
  }
  worker.unref();
  idleTimer = setTimeout(stop, IDLE_MILLISECONDS).unref();
  if ('code' in reply) throw new ImageError(reply.code, reply.message);
  if ('picture' in reply) return reply.picture;
  const { playGif } = await import('../gif-player.js');
  return playGif(reply.gif, request.maxPixels);
}

async function start(): Promise<Worker> {
  const [{ Worker }, { workerCode }] = await Promise.all([import('node:worker_threads'), import('./worker-code.js')]);
  // The app's own flags and NODE_OPTIONS (loaders, --input-type) are not meant for this script.
  return new Worker(await workerCode(), { eval: true, execArgv: [], env: {} });
}

function stop(): void {
  void worker?.terminate();
  worker = undefined;
}
