import {
  Block,
  type Component,
  type Context,
  Control,
  type Entity,
  type Frame,
  fill,
  Layout,
  Line,
  List,
  ListState,
  type Rect,
  Span,
  TextInput,
  TextInputState,
  type TuiEvent,
} from 'rataplan';
import type { Action, Mode } from '../actions.js';
import type { Styles } from '../settings.js';

interface Task {
  readonly title: string;
  done: boolean;
}

/** A list of tasks, with a text field under it in insert mode. */
export class Tasks implements Component<Action> {
  private readonly styles: Styles;
  private readonly list = new ListState({ selected: 0 });
  private readonly tasks: Task[] = [
    { title: 'Make a new app', done: true },
    { title: 'Press t to pick a theme', done: false },
    { title: 'Edit src/components/tasks.ts', done: false },
  ];
  private field: Entity | undefined;

  constructor(styles: Styles) {
    this.styles = styles;
  }

  /** While the field is open, a click on the list leaves the focus there. */
  get focusable(): boolean {
    return this.field === undefined;
  }

  // Keys are left to bubble up to the root, whose keymap turns them into actions.
  handleEvent(event: TuiEvent): boolean {
    return event.type === 'mouse' && this.list.handleEvent(event).type !== 'no-op';
  }

  update(action: Action, ctx: Context<Action>): void {
    const index = this.list.selected ?? 0;
    switch (action.type) {
      case 'move':
        this.list[action.direction]();
        break;
      case 'add-task':
        this.list.selected = this.tasks.push({ title: action.title, done: false }) - 1;
        ctx.send({ type: 'set-mode', mode: 'normal' });
        break;
      case 'toggle-task':
        if (this.tasks[index]) this.tasks[index].done = !this.tasks[index].done;
        break;
      case 'delete-task':
        this.tasks.splice(index, 1);
        break;
      case 'set-mode':
        this.setMode(action.mode, ctx);
        break;
    }
  }

  draw(frame: Frame, area: Rect): void {
    const [listArea, fieldArea] = Layout.vertical([fill(), this.field ? 3 : 0]).split(area);
    const doneStyle = frame.styleFor('muted').patch(this.styles.done);
    const items = this.tasks.map(
      ({ title, done }) => new Line(done ? ['[x] ', new Span(title, doneStyle)] : `[ ] ${title}`),
    );
    const block = Block.bordered({ title: ' Tasks ', borderType: 'rounded' });
    frame.render(new List(items, { block, highlightSymbol: '▸ ' }), listArea, this.list);
    if (this.field) frame.render(this.field, fieldArea);
  }

  private setMode(mode: Mode, ctx: Context<Action>): void {
    this.field?.despawn();
    this.field = mode === 'insert' ? ctx.spawn(newTaskField()) : undefined;
    (this.field ?? ctx.entity).focus();
  }
}

/** `Control` makes a component of any stateful widget. While it has the focus, it takes the keys that it can use. */
function newTaskField(): Component<Action> {
  const block = Block.bordered({ title: ' New task ', borderType: 'rounded' });
  return new Control(new TextInput({ block, placeholder: 'Type, then press Enter' }), new TextInputState(), {
    onSubmit: ({ value }): Action | undefined => (value.trim() ? { type: 'add-task', title: value.trim() } : undefined),
  });
}
