import type { Environment } from '../backends/backend.js';
import type { TmuxFacts } from './facts.js';

const FIELDS = [
  'allow-passthrough',
  'client_termfeatures',
  'client_cell_width',
  'client_cell_height',
  'client_termtype',
];

/** Asks tmux itself. A query passed through it would be answered to whichever pane is active, as typed text. */
export function askTmux(env: Environment, signal: AbortSignal): Promise<TmuxFacts | undefined> {
  const pane = env.TMUX_PANE ? ['-t', env.TMUX_PANE] : [];
  const args = ['display-message', '-p', ...pane, FIELDS.map((field) => `#{${field}}`).join('|')];
  const { execFile } = process.getBuiltinModule('node:child_process');
  return new Promise((resolve) => {
    execFile('tmux', args, { env, signal, timeout: 2000 }, (error, output) => {
      resolve(error ? undefined : parseTmuxFacts(output));
    });
  });
}

export function parseTmuxFacts(output: string): TmuxFacts {
  const [passthrough, features = '', width, height, outerName = ''] = output.trim().split('|');
  return {
    passthrough: ['1', 'on', 'all'].includes(passthrough),
    outerName,
    outerSixel: features.split(',').includes('sixel'),
    cellSize: Number(width) > 0 && Number(height) > 0 ? { width: Number(width), height: Number(height) } : undefined,
  };
}
