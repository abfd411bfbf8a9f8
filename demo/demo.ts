import {
  type AppOptions,
  type Component,
  type Context,
  Control,
  type Entity,
  type Frame,
  fill,
  HelpBar,
  Keymap,
  Layout,
  Line,
  type Rect,
  Span,
  Tabs,
  TabsState,
  type TuiEvent,
} from 'rataplan';
import { ThemeSelector, ThemeSelectorState } from 'rataplan/theme';
import type { Observable } from 'rxjs';
import type { Action } from './action.js';
import { Collapse } from './collapse.js';
import { along, ink, muted, THEMES } from './look.js';
import { type Sample, watchMachine } from './machine.js';
import type { Page } from './page.js';
import { ChartsPage } from './pages/charts.js';
import { ColorsPage } from './pages/colors.js';
import { DashboardPage } from './pages/dashboard.js';
import { DataPage } from './pages/data.js';
import { FormsPage } from './pages/forms.js';
import { ImagesPage } from './pages/images.js';
import { LayoutPage } from './pages/layout.js';

export const demoOptions: AppOptions<Action> = { mouse: true, theme: THEMES, inspector: true };

/** The root of the demo: a row of tabs, the page in view, and a help bar. */
export class Demo implements Component<Action> {
  private readonly pages: Page[];
  private readonly keymap: Keymap<Action>;
  private readonly tabsState = new TabsState();
  private entities: Entity[] = [];
  private tabs: Entity | undefined;
  private collapse: Collapse | undefined;

  /** @param samples What the dashboard shows. */
  constructor(samples: Observable<Sample> = watchMachine()) {
    this.pages = [
      new DashboardPage(samples),
      new ChartsPage(),
      new DataPage(),
      new FormsPage(),
      new LayoutPage(),
      new ColorsPage(),
      new ImagesPage(),
    ];
    const numbers = this.pages.map(({ title }, index) => {
      const action: Action = { type: 'show-page', index };
      return [title, { keys: String(index + 1), action, label: false }];
    });
    this.keymap = new Keymap<Action>({
      quit: { keys: 'q', action: { type: 'quit' } },
      theme: { keys: 't', action: { type: 'pick-theme' } },
      destroy: { keys: 'd', action: { type: 'destroy' } },
      next: { keys: ['right', ']'], action: { type: 'turn-page', by: 1 }, label: false },
      previous: { keys: ['left', '['], action: { type: 'turn-page', by: -1 }, label: false },
      ...Object.fromEntries(numbers),
    });
  }

  init(ctx: Context<Action>): void {
    this.entities = this.pages.map((page) => ctx.spawn(page));
    const tabs = { draw: (frame: Frame, area: Rect) => frame.render(this.tabRow(frame), area, this.tabsState) };
    this.tabs = ctx.spawn(
      new Control<TabsState, Action>(tabs, this.tabsState, {
        focusable: false,
        onNavigate: ({ index }) => ({ type: 'show-page', index }),
      }),
    );
  }

  handleEvent(event: TuiEvent, ctx: Context<Action>): boolean {
    const pressed = event.type === 'key' || (event.type === 'mouse' && event.kind === 'down');
    if (!this.collapse || !pressed) return this.keymap.dispatch(event, ctx);
    this.collapse = undefined;
    if (event.type === 'key' && event.key === 'q') ctx.quit();
    // Ctrl+C and Ctrl+Z keep their meaning.
    return !event.ctrl;
  }

  update(action: Action, ctx: Context<Action>): void {
    const count = this.pages.length;
    if (action.type === 'quit') ctx.quit();
    if (action.type === 'show-page') this.show(action.index);
    if (action.type === 'turn-page') this.show((this.index + action.by + count) % count);
    if (action.type === 'destroy')
      this.collapse = new Collapse({ draw: (frame, area) => this.drawScreen(frame, area) });
    if (action.type === 'pick-theme') {
      ctx.effect(async () => {
        await ctx.modal(new ThemeSelector(), new ThemeSelectorState({ tui: ctx.tui }));
      });
    }
  }

  draw(frame: Frame, area: Rect): void {
    if (this.collapse) frame.render(this.collapse, area);
    else this.drawScreen(frame, area);
  }

  private get index(): number {
    return this.tabsState.selected ?? 0;
  }

  private show(index: number): void {
    this.tabsState.selected = index;
    this.entities[index].focus();
    this.pages[index].enter?.();
  }

  private drawScreen(frame: Frame, area: Rect): void {
    const [header, body, footer] = Layout.vertical([1, fill(), 1]).split(area);
    const [name, tabs, motto] = Layout.horizontal([10, 70, fill()]).split(header);
    const bar = { bg: ink(frame, 'bg.highlight') };
    frame.buffer.setStyle(header, bar);
    const letters = [...'Rataplan'].map((letter, at) => new Span(letter, along(frame, 'warm', 1 - at / 7)));
    frame.render(new Line(letters).bold().centered(), name);
    if (this.tabs) frame.render(this.tabs, tabs);
    const words = muted(frame, 'Immediate-mode terminal UIs for Node ');
    if (motto.width >= words.width) frame.render(new Line(words).rightAligned(), motto);

    frame.render(this.entities[this.index], body);

    const page = this.pages[this.index];
    const shared = [...this.keymap.help(), { keys: `1-${this.pages.length}`, label: 'tabs' }];
    const extra = area.width >= 110 || page.help.length === 0 ? [{ keys: 'f12', label: 'inspector' }] : [];
    frame.buffer.setStyle(footer, bar);
    frame.render(
      new HelpBar(page.typing ? page.help : [...shared, ...page.help, ...extra]),
      footer.inner({ horizontal: 1 }),
    );
  }

  private tabRow(frame: Frame): Tabs {
    const titles = this.pages.map(
      ({ title }, at) => new Line([at === this.index ? ` ${at + 1}` : muted(frame, ` ${at + 1}`), ` ${title} `]),
    );
    return new Tabs(titles, {
      divider: '',
      paddingLeft: '',
      paddingRight: '',
      highlightStyle: frame.styleFor('button-focused', 'reversed'),
    });
  }
}
