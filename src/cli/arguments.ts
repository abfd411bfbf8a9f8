import { parseArgs } from 'node:util';
import type { DevRequest } from './dev/dev.js';
import { DEFAULT_TEMPLATE, findTemplate, TEMPLATES, type Template } from './templates.js';
import { quote, UsageError } from './usage-error.js';

export const DEFAULT_NAME = 'my-app';

const DEFAULT_RESTART_KEY = 'f5';

export const HELP = `Usage: rataplan new [folder] [options]
       rataplan dev [entry] [options] [-- arguments]

"new" makes an app. The last part of the folder's path is its name. You are asked for what you leave out.
  -t, --template <name>  what to start from
  -y, --yes              ask nothing; the defaults are ${DEFAULT_NAME} and ${DEFAULT_TEMPLATE.name}

"dev" runs an app, by default src/main.ts, and shows each edit in it as you save. The arguments go to the app.
  --restart-key <key>    the key that restarts the app; by default ${DEFAULT_RESTART_KEY}

Other options:
  -h, --help             show this text
  -v, --version          show the version

Templates:
${TEMPLATES.map(({ name, description }) => `  ${name.padEnd(11)}${description}\n`).join('')}`;

/** What the command line asks for. */
export type Request =
  | { readonly command: 'help' | 'version' }
  | ({ readonly command: 'dev' } & DevRequest)
  | { readonly command: 'new'; readonly folder?: string; readonly template?: Template };

const OPTIONS = {
  template: { type: 'string', short: 't' },
  yes: { type: 'boolean', short: 'y' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

export function parseArguments(args: readonly string[]): Request {
  if (args[0] === 'dev') return parseDev(args.slice(1));
  // Not strict, since Node's own complaints run to several lines.
  const { values, positionals, tokens } = parseArgs({ args: [...args], options: OPTIONS, strict: false, tokens: true });
  if (values.help) return { command: 'help' };
  if (values.version) return { command: 'version' };
  for (const token of tokens) {
    if (token.kind === 'option') checkOption(token.name, token.rawName, token.value);
  }

  const [command, folder, extra] = positionals;
  if (command === undefined || command === 'help') return { command: 'help' };
  if (command !== 'new') throw new UsageError(`there is no command ${quote(command)}; try "rataplan new my-app"`);
  if (extra !== undefined) throw new UsageError(`unexpected ${quote(extra)}; "new" takes one folder`);

  const template = typeof values.template === 'string' ? findTemplate(values.template) : undefined;
  if (values.yes) return { command, folder: folder ?? DEFAULT_NAME, template: template ?? DEFAULT_TEMPLATE };
  return { command, folder, template };
}

/** npm takes the `--` of `npm run dev -- --debug` for itself, so all that follows the entry is the app's too. */
function parseDev(words: readonly string[]): Request {
  let restartKey = DEFAULT_RESTART_KEY;
  let entry: string | undefined;
  const args = [...words];
  while (args.length > 0 && args[0] !== '--') {
    const word = args[0];
    if (entry === undefined && (word === '-h' || word === '--help')) return { command: 'help' };
    if (word === '--restart-key' || word.startsWith('--restart-key=')) {
      args.shift();
      restartKey = word.slice('--restart-key='.length) || (args.shift() ?? '');
    } else if (entry === undefined && !word.startsWith('-')) {
      entry = args.shift();
    } else {
      break;
    }
  }
  return { command: 'dev', entry, args: args[0] === '--' ? args.slice(1) : args, restartKey };
}

function checkOption(name: string, typed: string, value: string | undefined): void {
  if (!Object.hasOwn(OPTIONS, name)) throw new UsageError(`there is no option ${quote(typed)}; see "rataplan --help"`);
  if (name !== 'template' && value !== undefined) throw new UsageError(`${typed} takes no value`);
  if (name === 'template' && (value === undefined || value.startsWith('-'))) {
    throw new UsageError(`${typed} needs a value; choose from ${TEMPLATES.map((t) => t.name).join(', ')}`);
  }
}
