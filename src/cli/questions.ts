import { CancelledError, select, text } from '../prompts/index.js';
import { DEFAULT_NAME } from './arguments.js';
import type { Answers } from './command.js';
import { findProblem } from './destination.js';
import { DEFAULT_TEMPLATE, TEMPLATES, type Template } from './templates.js';

/** Asks for each answer that is not given. Gives nothing on Esc or Ctrl+C. */
export async function askInline(given: Partial<Answers>, cwd: string): Promise<Answers | undefined> {
  try {
    const folder = given.folder ?? (await askFolder(cwd));
    return { folder, template: given.template ?? (await askTemplate()) };
  } catch (error) {
    if (error instanceof CancelledError) return undefined;
    throw error;
  }
}

async function askFolder(cwd: string): Promise<string> {
  const validate = (typed: string) => findProblem(typed.trim(), cwd);
  return (await text('What is the app called?', { default: DEFAULT_NAME, validate })).trim();
}

async function askTemplate(): Promise<Template> {
  const choices = TEMPLATES.map((template) => ({ label: template.name, description: template.description, template }));
  const standard = choices[TEMPLATES.indexOf(DEFAULT_TEMPLATE)];
  return (await select('Which template does it start from?', choices, { default: standard })).template;
}
