import { parseArgs } from 'node:util';
import { DEFAULT_TEMPLATE, findTemplate, TEMPLATES, type Template } from './templates.js';
import { quote, UsageError } from './usage-error.js';

export const DEFAULT_NAME = 'my-app';

export const HELP = `Makes a new Rataplan app.

Usage: rataplan new [folder] [options]

The last part of the folder's path is the app's name. You are asked for what you leave out.

Options:
  -t, --template <name>  what to start from
  -y, --yes              ask nothing; the defaults are ${DEFAULT_NAME} and ${DEFAULT_TEMPLATE.name}
  -h, --help             show this text
  -v, --version          show the version

Templates:
${TEMPLATES.map(({ name, description }) => `  ${name.padEnd(11)}${description}\n`).join('')}`;

/** What the command line asks for. */
export type Request =
  | { readonly command: 'help' | 'version' }
  | { readonly command: 'new'; readonly folder?: string; readonly template?: Template };

const OPTIONS = {
  template: { type: 'string', short: 't' },
  yes: { type: 'boolean', short: 'y' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

export function parseArguments(args: readonly string[]): Request {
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

function checkOption(name: string, typed: string, value: string | undefined): void {
  if (!Object.hasOwn(OPTIONS, name)) throw new UsageError(`there is no option ${quote(typed)}; see "rataplan --help"`);
  if (name !== 'template' && value !== undefined) throw new UsageError(`${typed} takes no value`);
  if (name === 'template' && (value === undefined || value.startsWith('-'))) {
    throw new UsageError(`${typed} needs a value; choose from ${TEMPLATES.map((t) => t.name).join(', ')}`);
  }
}
