// Finishes a build: puts the image decoders into it as one string, with their licences.
// Usage: node --import tsx scripts/build-image-worker.ts [DIST]
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { workerCode } from '../src/image/load/worker-code.js';

const LICENCES = [
  'pngjs/LICENSE',
  '@jsquash/jpeg/LICENSE',
  '@jsquash/jpeg/codec/LICENSE.codec.md',
  '@jsquash/webp/LICENSE',
  '@jsquash/webp/codec/LICENSE.codec.md',
];

const image = join(process.argv[2] ?? 'dist', 'image');
const notices = await Promise.all(
  LICENCES.map(async (path) => {
    const text = await readFile(new URL(`../node_modules/${path}`, import.meta.url), 'utf8');
    return `===== ${path} =====\n\n${text}`;
  }),
);

// In a comment of this kind, the licences go wherever a bundler takes the code.
await mkdir(join(image, 'load'), { recursive: true });
await writeFile(
  join(image, 'load/worker-code.js'),
  `/*! Holds pngjs, jSquash, MozJPEG and libwebp: their licences follow.
This software is based in part on the work of the Independent JPEG Group.

${notices.join('\n\n').replaceAll('*/', '* /')}*/
export const workerCode = async () => ${JSON.stringify(await workerCode())};\n`,
);
await writeFile(join(image, 'THIRD-PARTY-LICENSES.txt'), notices.join('\n\n'));
// The string stands for these.
await rm(join(image, 'decode'), { recursive: true, force: true });
await rm(join(image, 'load/worker-code.js.map'), { force: true });
