import { parseArgs } from 'node:util';
import { configFolder, type LogFile } from 'rataplan';
import manifest from '../package.json' with { type: 'json' };

export const { name: APP_NAME, version: VERSION } = manifest;

/** A mistake on the command line. */
export class UsageError extends Error {}

export interface Arguments {
  readonly help?: boolean;
  readonly version?: boolean;
  readonly debug?: boolean;
  readonly config?: string;
  readonly tickRate?: number;
  readonly frameRate?: number;
}

export function helpText(log: LogFile): string {
  return `Usage: ${APP_NAME} [options]

  --tick-rate <n>   ticks a second (default: 4)
  --frame-rate <n>  frames a second, steadily (default: 60, and 4 while nothing changes)
  --config <file>   read keys and styles from this file
  --debug           log every action, and let F12 open the inspector
  -h, --help        show this text
  -v, --version     show the version

Settings: ${configFolder(APP_NAME)}
Log:      ${log.path}`;
}

export function parseArguments(args: string[]): Arguments {
  try {
    const { values } = parseArgs({
      args,
      options: {
        'tick-rate': { type: 'string' },
        'frame-rate': { type: 'string' },
        config: { type: 'string' },
        debug: { type: 'boolean' },
        help: { type: 'boolean', short: 'h' },
        version: { type: 'boolean', short: 'v' },
      },
    });
    const { 'tick-rate': ticks, 'frame-rate': frames, ...rest } = values;
    return { ...rest, tickRate: toRate('--tick-rate', ticks), frameRate: toRate('--frame-rate', frames) };
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

function toRate(option: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const rate = Number(text);
  if (rate > 0 && rate <= 1000) return rate;
  throw new RangeError(`${option} takes a number above 0 and up to 1000, not "${text}"`);
}
