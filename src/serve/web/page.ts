import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { Limits } from '../limits.js';
import { CLIENT_SCRIPT, CLIENT_STYLE } from './client.js';

export const BROWSER_PACKAGES = ['@xterm/xterm', '@xterm/addon-fit', '@xterm/addon-image', '@xterm/addon-unicode11'];

/** The page can reach nothing except its own server. xterm.js writes styles, and decodes pictures with WebAssembly. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "connect-src 'self'",
  'img-src data: blob:',
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'self'",
].join('; ');

/** The page's address may hold the token, so it is neither stored nor passed on. */
const HEADERS: OutgoingHttpHeaders = {
  'Content-Security-Policy': POLICY,
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

/** A file that is the same for everyone. */
export interface Asset {
  readonly type: string;
  readonly body: Buffer;
  readonly gzipped: Buffer;
  readonly etag: string;
}

/** Joins xterm.js and our own code into one script and one style sheet, by their names under the page. */
export async function loadAssets(resolve: (name: string) => string): Promise<Map<string, Asset>> {
  const join = async (type: string, files: readonly string[], own: string): Promise<Asset> => {
    const texts = await Promise.all(files.map((file) => readFile(resolve(file), 'utf8')));
    const body = Buffer.from([...texts, own].join('\n').replace(/^\/\/# sourceMappingURL=.*$/gm, ';'));
    const etag = `W/"${createHash('sha256').update(body).digest('base64url')}"`;
    return { type, body, etag, gzipped: await promisify(gzip)(body) };
  };
  // Files are named in full, because a loader such as tsx may map a package's name to something else.
  const scripts = BROWSER_PACKAGES.map((name) => `${name}/lib/${name.split('/')[1]}.js`);
  return new Map([
    ['terminal.js', await join('text/javascript', scripts, CLIENT_SCRIPT)],
    ['terminal.css', await join('text/css', ['@xterm/xterm/css/xterm.css'], CLIENT_STYLE)],
  ]);
}

/** Its links are relative, so it works under whatever path a proxy gives it. */
export function pageOf(title: string, { width, height }: Limits): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1, interactive-widget=resizes-content">
<title>${title.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="terminal.css">
<a id="accessible">Turn on screen reader mode</a>
<div id="terminal" data-width="${width}" data-height="${height}"></div>
<div id="ended" role="alertdialog" aria-labelledby="reason" hidden>
<p id="reason"></p>
<button id="again" type="button">Start again</button>
</div>
<noscript>This terminal needs JavaScript.</noscript>
<script src="terminal.js"></script>
</html>
`;
}

export function send(
  response: ServerResponse,
  status: number,
  type: string,
  body: string | Buffer,
  headers: OutgoingHttpHeaders = {},
): void {
  const content = { 'Content-Type': `${type}; charset=utf-8`, 'Content-Length': Buffer.byteLength(body) };
  response.writeHead(status, { ...HEADERS, ...content, ...headers }).end(body);
}

export function sendAsset({ headers }: IncomingMessage, response: ServerResponse, asset: Asset): void {
  const caching = { 'Cache-Control': 'no-cache', ETag: asset.etag, Vary: 'Accept-Encoding' };
  if (headers['if-none-match'] === asset.etag) response.writeHead(304, caching).end();
  else if (/\bgzip\b(?!;q=0(\.0*)?(,|$))/.test(String(headers['accept-encoding']))) {
    send(response, 200, asset.type, asset.gzipped, { ...caching, 'Content-Encoding': 'gzip' });
  } else send(response, 200, asset.type, asset.body, caching);
}
