// What a key and its frame cost in a text of 1 MB, against one of 1 KB.
import { type Component, Control, TextArea, TextAreaState, TextInput, TextInputState } from 'rataplan';
import { ratio, type Subject } from './measure.js';
import { mount } from './mount.js';
import type { Figure } from './report.js';

const LIMIT = 10;
/** The size of a usual terminal. A text of 1 KB fills half of it. */
const SCREEN = { width: 80, height: 24 };

const ESC = '\x1b';
const [BACKSPACE, UP, DOWN] = ['\x7f', `${ESC}[A`, `${ESC}[B`];
const [START, END, UNDO] = [`${ESC}[1;5H`, `${ESC}[1;5F`, '\x1f'];

/** Each round leaves the text as it was. */
const TYPING = ['a', 'b', ' ', BACKSPACE, BACKSPACE, BACKSPACE];
const ROAMING = [START, 'a', BACKSPACE, DOWN, END, 'a', BACKSPACE, UP];
const KILLING = [START, '\x0b', UNDO];

const PROSE = 'The drums of the guard beat on through the night, and nobody in the town could sleep. ';
const CASES: readonly [name: string, field: 'input' | 'area', unit: string, keys: readonly string[]][] = [
  ['TextArea, typing amid short lines', 'area', 'The drums of the guard beat on through the night.\n', TYPING],
  ['TextArea, typing amid one line', 'area', PROSE, TYPING],
  ['TextArea, typing amid one word', 'area', 'x', TYPING],
  ['TextArea, typing amid one line of CJK and emoji', 'area', '太鼓の音が夜通し響いた👍🏽', TYPING],
  ['TextArea, jumping between the ends of one line', 'area', PROSE, ROAMING],
  ['TextArea, killing one line and undoing it', 'area', PROSE, KILLING],
  ['TextInput, typing', 'input', PROSE, TYPING],
  ['TextInput, typing in CJK and emoji', 'input', '太鼓の音が夜通し響いた👍🏽', TYPING],
];

/** A focused `Control` in a real app, whose `onChange` sends the whole value as an action. */
async function editing(field: 'input' | 'area', value: string, keys: readonly string[]): Promise<Subject> {
  const initial = { value, caret: value.length / 2 };
  let latest: string | undefined;
  const mappers = {
    onChange(outcome: { value: string }) {
      latest = outcome.value;
      return latest;
    },
  };
  const control: Component<string> =
    field === 'input'
      ? new Control(new TextInput(), new TextInputState(initial), mappers)
      : new Control(new TextArea(), new TextAreaState(initial), mappers);
  const app = await mount(control, {}, SCREEN);
  app.step(0);
  return {
    step(count) {
      app.type(keys[count % keys.length]);
      app.step(count);
    },
    close() {
      if (latest === undefined) throw new Error('The keys never reached the field');
      return app.close();
    },
  };
}

const filled = (unit: string, bytes: number): string => unit.repeat(Math.ceil(bytes / Buffer.byteLength(unit)));

export async function keyCosts(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [name, field, unit, keys] of CASES) {
    const small = await editing(field, filled(unit, 1024), keys);
    const large = await editing(field, filled(unit, 1024 ** 2), keys);
    figures.push(await ratio(name, LIMIT, small, large));
  }
  return figures;
}
