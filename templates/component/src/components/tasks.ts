import {
  Block,
  Column,
  type Component,
  type Context,
  control,
  type Frame,
  fill,
  Line,
  List,
  ListState,
  type Rect,
  Span,
  TextInput,
  TextInputState,
  type TuiEvent,
} from 'rataplan';
import type { Action } from '../actions.js';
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
  /** The new task's title, while it is being typed. */
  private draft: TextInputState | undefined;

  constructor(styles: Styles) {
    this.styles = styles;
  }

  /** While the field is open, a click on the list leaves the focus there. */
  get focusable(): boolean {
    return this.draft === undefined;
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
        this.draft = action.mode === 'insert' ? new TextInputState() : undefined;
        break;
    }
  }

  draw(frame: Frame, area: Rect): void {
    const doneStyle = frame.styleFor('muted').patch(this.styles.done);
    const items = this.tasks.map(
      ({ title, done }) => new Line(done ? ['[x] ', new Span(title, doneStyle)] : `[ ] ${title}`),
    );
    const block = Block.bordered({ title: ' Tasks ', borderType: 'rounded' });
    const list = new List(items, { block, highlightSymbol: '▸ ' });
    const screen = new Column([
      { content: list, state: this.list, height: fill() },
      this.draft && newTaskField(this.draft),
    ]);
    frame.render(screen, area);
  }
}

/** `control` makes a stateful widget take input. This one takes the focus when it appears, and returns it when it goes. */
function newTaskField(draft: TextInputState) {
  const block = Block.bordered({ title: ' New task ', borderType: 'rounded' });
  return control<TextInputState, Action>(new TextInput({ block, placeholder: 'Type, then press Enter' }), draft, {
    focus: true,
    onSubmit: ({ value }) => (value.trim() ? { type: 'add-task', title: value.trim() } : undefined),
  });
}
