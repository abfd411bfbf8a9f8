import { quote, UsageError } from './usage-error.js';

/** A folder under `templates/` that a new app can start from. */
export interface Template {
  readonly name: string;
  readonly description: string;
}

export const DEFAULT_TEMPLATE: Template = {
  name: 'component',
  description: 'components, typed actions, keymaps, config and themes',
};

export const TEMPLATES: readonly Template[] = [
  { name: 'simple', description: 'one file with a draw loop' },
  { name: 'async', description: 'an explicit event loop with a background task' },
  DEFAULT_TEMPLATE,
  { name: 'chat', description: 'an inline chat that streams Markdown from a model' },
];

export function findTemplate(name: string): Template {
  const template = TEMPLATES.find((candidate) => candidate.name === name);
  if (template) return template;
  throw new UsageError(`there is no template ${quote(name)}; choose from ${TEMPLATES.map((t) => t.name).join(', ')}`);
}
