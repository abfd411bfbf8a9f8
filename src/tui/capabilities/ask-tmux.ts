import type { Environment } from '../backends/backend.js';
import type { TmuxFacts } from './facts.js';

const FIELDS = [
  'allow-passthrough',
  'client_termfeatures',
  'client_cell_width',
  'client_cell_height',
  'client_termtype',
];

/**
 * Asks tmux itself for the values of some of its format variables. A query passed through it would be answered to
 * whichever pane is active, as typed text. Gives `undefined` if tmux cannot be asked.
 */
export function askTmux(
  env: Environment,
  fields: readonly string[],
  signal: AbortSignal,
): Promise<string[] | undefined> {
  const pane = env.TMUX_PANE ? ['-t', env.TMUX_PANE] : [];
  const args = ['display-message', '-p', ...pane, fields.map((field) => `#{${field}}`).join('|')];
  const { execFile } = process.getBuiltinModule('node:child_process');
  return new Promise<string[] | undefined>((resolve) => {
    execFile('tmux', args, { env, signal, timeout: 2000 }, (error, output) => {
      resolve(error ? undefined : output.trim().split('|'));
    });
  }).catch(() => undefined);
}

export async function askTmuxFacts(env: Environment, signal: AbortSignal): Promise<TmuxFacts | undefined> {
  const answer = await askTmux(env, FIELDS, signal);
  return answer && parseTmuxFacts(answer);
}

export function parseTmuxFacts([passthrough, features = '', width, height, outerName = '']: string[]): TmuxFacts {
  return {
    passthrough: ['1', 'on', 'all'].includes(passthrough),
    outerName,
    outerSixel: features.split(',').includes('sixel'),
    cellSize: Number(width) > 0 && Number(height) > 0 ? { width: Number(width), height: Number(height) } : undefined,
  };
}
