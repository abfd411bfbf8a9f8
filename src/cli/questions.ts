import {
  type Frame,
  fill,
  Layout,
  Line,
  line,
  Select,
  SelectState,
  Span,
  type StatefulWidget,
  TextInput,
  TextInputState,
  Tui,
  type TuiEvent,
} from '../index.js';
import { DEFAULT_NAME } from './arguments.js';
import type { Answers } from './command.js';
import { findProblem } from './destination.js';
import { DEFAULT_TEMPLATE, TEMPLATES, type Template } from './templates.js';

interface Question<State, Answer> {
  readonly title: string;
  readonly widget: StatefulWidget<State>;
  readonly state: State;
  readonly height: number;
  /** Gives an event to the state. Null if that cancelled it, and undefined while there is no answer yet. */
  readonly answer: (event: TuiEvent) => Answer | null | undefined;
  readonly describe: (answer: Answer) => string;
}

interface Choice {
  readonly label: string;
  readonly template: Template;
}

/** Asks under the shell's prompt, and leaves only the answers there. */
export async function askInline(given: Partial<Answers>, cwd: string): Promise<Answers | undefined> {
  const tui = await Tui.open({ viewport: { inline: 3, onExit: 'clear' }, tickRate: 0 });
  try {
    return await askQuestions(tui, given, cwd);
  } finally {
    await tui.close();
  }
}

/** Asks for each answer that is not given. Gives nothing on Esc or Ctrl+C. */
export async function askQuestions(tui: Tui, given: Partial<Answers>, cwd: string): Promise<Answers | undefined> {
  // One iterator serves both questions, so that keys typed ahead are not lost between them.
  const events = tui[Symbol.asyncIterator]();
  const folder = given.folder ?? (await ask(tui, events, folderQuestion(cwd)));
  if (folder === undefined) return undefined;
  const template = given.template ?? (await ask(tui, events, templateQuestion()));
  return template && { folder, template };
}

async function ask<State, Answer>(
  tui: Tui,
  events: AsyncIterator<TuiEvent>,
  { title, widget, state, height, answer, describe }: Question<State, Answer>,
): Promise<Answer | undefined> {
  const paint = (frame: Frame): void => {
    const [heading, field] = Layout.vertical([1, fill()]).split(frame.area);
    frame.render(new Line([new Span('? ').cyan(), new Span(title).bold()]), heading);
    frame.render(widget, field, state);
  };
  tui.inlineHeight = 1 + height;
  // A list knows its items from being drawn, and the next key may already be waiting.
  tui.draw(paint);
  for (let next = await events.next(); !next.done; next = await events.next()) {
    const result = answer(next.value);
    if (result === null) break;
    if (result !== undefined) {
      tui.insertBefore(line`${new Span('✓').green()} ${title} ${new Span(describe(result)).cyan()}`);
      return result;
    }
    if (next.value.type === 'render') tui.draw(paint);
  }
  return undefined;
}

function folderQuestion(cwd: string): Question<TextInputState, string> {
  const toFolder = (typed: string) => typed.trim() || DEFAULT_NAME;
  const state = new TextInputState({ validate: (typed) => findProblem(toFolder(typed), cwd) });
  return {
    title: 'What is the app called?',
    widget: new TextInput({ prompt: '› ', placeholder: DEFAULT_NAME }),
    state,
    height: 2,
    answer(event) {
      const outcome = state.handleEvent(event);
      if (outcome.type === 'submit') return toFolder(outcome.value);
      return outcome.type === 'cancel' ? null : undefined;
    },
    describe: (folder) => folder,
  };
}

function templateQuestion(): Question<SelectState<Choice>, Template> {
  const choices = TEMPLATES.map((template) => ({ label: template.name, description: template.description, template }));
  const state = new SelectState<Choice>({ selected: TEMPLATES.indexOf(DEFAULT_TEMPLATE) });
  return {
    title: 'Which template does it start from?',
    widget: new Select(choices, { prompt: '› ', placeholder: '↑↓ to move, Enter to choose' }),
    state,
    height: 1 + choices.length,
    answer(event) {
      const outcome = state.handleEvent(event);
      if (outcome.type === 'select') return outcome.value.template;
      return outcome.type === 'cancel' ? null : undefined;
    },
    describe: (template) => template.name,
  };
}
