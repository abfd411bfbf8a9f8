// What laying a screen out with Column, Row and control() costs, against spawning and placing its parts by hand.
import {
  Checkbox,
  CheckboxState,
  Column,
  type Component,
  Control,
  control,
  type Entity,
  Rect,
  Row,
  type Widget,
} from 'rataplan';
import { drawing, ratio } from './measure.js';
import { mount } from './mount.js';
import type { Figure } from './report.js';

const [ACROSS, GROUPS, PER_GROUP] = [20, 5, 10];
const ROWS = GROUPS * PER_GROUP;
const CELL_WIDTH = 10;

/** A plain loop, since `Array.from({ length })` is slow enough to show in the figure. */
function times<T>(count: number, make: (index: number) => T): T[] {
  const made: T[] = [];
  for (let index = 0; index < count; index++) made.push(make(index));
  return made;
}

const checkbox = (index: number) => new Checkbox(`no ${index}`);
const makeStates = () => times(ACROSS * ROWS, (index) => new CheckboxState({ value: index % 3 === 0 }));

/** The cheapest way by hand: widgets are made once, and each place is plain arithmetic. */
function byHand(): Component {
  let entities: Entity[] = [];
  return {
    init(ctx) {
      entities = makeStates().map((state, index) => ctx.spawn(new Control(checkbox(index), state)));
    },
    draw(frame) {
      for (const [index, entity] of entities.entries()) {
        frame.render(entity, new Rect(Math.floor(index / ROWS) * CELL_WIDTH, index % ROWS, CELL_WIDTH, 1));
      }
    },
  };
}

/** The same screen, with every container, control and widget made anew in each frame. */
function composed(): Component {
  const states = makeStates();
  const group = (first: number) =>
    new Column(times(PER_GROUP, (at) => control(checkbox(first + at), states[first + at])));
  const column = (index: number) => new Column(times(GROUPS, (at) => group(index * ROWS + at * PER_GROUP)));
  return {
    draw: (frame) => frame.render(new Row(times(ACROSS, (index) => ({ content: column(index), width: CELL_WIDTH })))),
  };
}

/** Rows and columns in turn, each with a label beside the next. */
function nested(depth: number): Widget {
  const entries = ['label', depth > 1 && nested(depth - 1)];
  return depth % 2 === 0 ? new Row(entries) : new Column(entries);
}

export async function composing(): Promise<Figure[]> {
  const nests = (count: number, depth: number) =>
    drawing((frame) => frame.render(new Column(times(count, () => nested(depth)))), { width: 200, height: 100 });
  return [
    await ratio('1,000 controls, by hand to nested columns', 2, await mount(byHand()), await mount(composed())),
    await ratio('100 containers, nested 2 deep to 10 deep', 2, await nests(50, 2), await nests(10, 10)),
  ];
}
