import { setTimeout } from 'node:timers/promises';
import type { Chunk } from './follow-file.js';

const LEVELS = ['\x1b[32mINFO ', '\x1b[32mINFO ', '\x1b[35mDEBUG', '\x1b[32mINFO ', '\x1b[33mWARN ', '\x1b[1;31mERROR'];
const PATHS = ['/orders', '/orders/export', '/login', '/drums/snare', '/drums/taiko', '/cart', '/health'];
const STATUSES = [200, 200, 304, 201, 429, 503];
const BACKLOG = 10_000;

export function sampleLine(number: number): string {
  const mixed = Math.imul(number ^ (number >> 3), 2654435761) >>> 9;
  const level = mixed % 17 < 15 ? mixed % 4 : 4 + (mixed % 2);
  const time = new Date(number * 250).toISOString().slice(11, 23);
  const request = `${mixed % 5 ? 'GET ' : 'POST'} \x1b[36m${PATHS[mixed % 7].padEnd(14)}\x1b[0m ${STATUSES[level]}`;
  return `\x1b[2m${time}\x1b[0m ${LEVELS[level]}\x1b[0m ${request} in ${1 + (mixed % 480)} ms, user ${mixed % 9973}\n`;
}

/** The log of a made-up web shop. */
export async function* sample(signal: AbortSignal): AsyncGenerator<Chunk> {
  yield Buffer.from(Array.from({ length: BACKLOG }, (_, number) => sampleLine(number)).join(''));
  for (let number = BACKLOG; ; number++) {
    await setTimeout(250, undefined, { signal });
    yield Buffer.from(sampleLine(number));
  }
}
