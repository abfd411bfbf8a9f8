import {
  type AppOptions,
  Block,
  Column,
  type Component,
  type Context,
  child,
  control,
  type Frame,
  fill,
  HelpBar,
  type HelpItem,
  Keymap,
  Line,
  type Rect,
  Row,
  Span,
  showHelp,
  showPalette,
  Tabs,
  TabsState,
  type TuiEvent,
  type Widget,
} from 'rataplan';
import { ThemeSelector, ThemeSelectorState } from 'rataplan/theme';
import { map, type Observable } from 'rxjs';
import type { Action } from './action.js';
import { Collapse } from './collapse.js';
import { along, ink, muted, THEMES } from './look.js';
import { type Sample, watchMachine } from './machine.js';
import { isKey, isTyping, type Page } from './page.js';
import { ChartsPage } from './pages/charts.js';
import { ChatPage } from './pages/chat.js';
import { ColorsPage } from './pages/colors.js';
import { DashboardPage } from './pages/dashboard.js';
import { DataPage } from './pages/data.js';
import { FilesPage } from './pages/files.js';
import { FormsPage } from './pages/forms.js';
import { ImagesPage } from './pages/images.js';
import { LayoutPage } from './pages/layout.js';

export const demoOptions: AppOptions<Action> = { mouse: true, theme: THEMES, inspector: true, pacing: 'on-demand' };

export interface DemoOptions {
  /** For a visitor from elsewhere: it shows nothing that identifies this machine. */
  readonly served?: boolean;
}

const MOTTO = 'Immediate-mode terminal UIs for Node ';

/** The root of the demo: a row of tabs, the page in view, and a help bar. */
export class Demo implements Component<Action> {
  private readonly samples: Observable<Sample>;
  private readonly served: boolean;
  private readonly dashboard: DashboardPage;
  private readonly pages: Page[];
  private readonly keymap: Keymap<Action>;
  private readonly tabs = new TabsState();
  private ctx: Context<Action> | undefined;
  private collapse: Collapse | undefined;

  /** @param samples What the dashboard shows. */
  constructor(samples: Observable<Sample> = watchMachine(), { served = false }: DemoOptions = {}) {
    this.samples = samples;
    this.served = served;
    this.dashboard = new DashboardPage(served);
    this.pages = [
      this.dashboard,
      new ChartsPage(),
      new DataPage(),
      new ChatPage(),
      new FilesPage(),
      new FormsPage(),
      new LayoutPage(),
      new ColorsPage(),
      new ImagesPage(),
    ];
    const numbers = this.pages.map(({ title }, index) => {
      const action: Action = { type: 'show-page', index };
      return [title, { keys: String(index + 1), action, label: `Go to ${title}` }];
    });
    this.keymap = new Keymap<Action>({
      theme: { keys: 't', action: { type: 'pick-theme' }, label: 'Choose a theme' },
      destroy: { keys: 'd', action: { type: 'destroy' }, label: 'Destroy the screen' },
      motion: { keys: 'z', action: { type: 'toggle-motion' }, label: 'Turn motion off or on' },
      ...Object.fromEntries(numbers),
      next: { keys: ['right', ']'], action: { type: 'turn-page', by: 1 }, label: 'Next tab' },
      previous: { keys: ['left', '['], action: { type: 'turn-page', by: -1 }, label: 'Previous tab' },
      commands: { keys: 'ctrl+p', action: { type: 'commands' }, label: 'Find a command' },
      help: { keys: '?', action: { type: 'help' }, label: 'Show the keys' },
      quit: { keys: 'q', action: { type: 'quit' }, label: 'Quit' },
    });
  }

  init(ctx: Context<Action>): void {
    this.ctx = ctx;
    ctx.effect(this.samples.pipe(map((sample) => ({ type: 'sampled', sample }))));
  }

  handleEvent(event: TuiEvent, ctx: Context<Action>): boolean {
    if (this.collapse && (event.type === 'key' || (event.type === 'mouse' && event.kind === 'down'))) {
      this.collapse = undefined;
      if (isKey(event, 'q')) ctx.quit();
      // Ctrl+C and Ctrl+Z keep their meaning.
      return !event.ctrl;
    }
    if (event.type !== 'key') return false;
    if (event.ctrl || !isTyping(this.page, ctx)) return this.keymap.dispatch(event, ctx);
    // An arrow at the end of a field must not turn the page.
    if (event.key === 'escape') ctx.entityOf(this.page)?.focus();
    return event.key !== 'tab';
  }

  update(action: Action, ctx: Context<Action>): void {
    const count = this.pages.length;
    if (action.type === 'sampled') this.dashboard.add(action.sample);
    if (action.type === 'quit') ctx.quit();
    if (action.type === 'show-page') this.tabs.selected = action.index;
    if (action.type === 'turn-page') this.tabs.selected = (this.index + action.by + count) % count;
    if (action.type === 'toggle-motion') ctx.tui.motion = !ctx.tui.motion;
    if (action.type === 'commands') void showPalette(ctx, this.keymap);
    if (action.type === 'help') void showHelp(ctx, this.keymap, { sections: { [this.page.title]: this.page.help } });
    if (action.type === 'pick-theme') void ctx.modal(new ThemeSelector(), new ThemeSelectorState({ tui: ctx.tui }));
    if (action.type === 'destroy') {
      this.collapse = new Collapse({ draw: (frame, area) => frame.render(this.screen(frame, area), area) });
    }
  }

  draw(frame: Frame, area: Rect): void {
    frame.render(this.collapse ?? this.screen(frame, area), area);
  }

  private get index(): number {
    return this.tabs.selected ?? 0;
  }

  private get page(): Page {
    return this.pages[this.index];
  }

  private screen(frame: Frame, area: Rect): Widget {
    const style = { bg: ink(frame, 'bg.highlight') };
    const letters = [...'Rataplan'].map((letter, at) => new Span(letter, along(frame, 'warm', 1 - at / 7)));
    const header = new Row(
      [
        { content: new Line(letters).bold().centered(), width: 10 },
        { content: control(this.tabRow(frame, area.width >= 96), this.tabs, { focusable: false }), width: fill() },
        area.width >= 140 && { content: muted(frame, MOTTO), width: MOTTO.length },
      ],
      { style },
    );
    const footer = new HelpBar(this.help(area.width), { style, block: new Block({ padding: { horizontal: 1 } }) });
    return new Column([
      { content: header, height: 1 },
      { content: child(this.page, { focus: true }), height: fill() },
      { content: footer, height: 1 },
    ]);
  }

  private tabRow(frame: Frame, numbered: boolean): Tabs {
    const titles = this.pages.map(({ title }, at) => {
      const number = numbered ? ` ${at + 1}` : '';
      return new Line([at === this.index ? number : muted(frame, number), ` ${title} `]);
    });
    const highlightStyle = frame.styleFor('button-focused', 'reversed');
    return new Tabs(titles, { divider: '', paddingLeft: '', paddingRight: '', highlightStyle });
  }

  /** The keys in force: the page's own, and as many of the others as fit. */
  private help(width: number): HelpItem[] {
    const { page, ctx } = this;
    if (ctx && isTyping(page, ctx)) {
      return [
        { keys: 'esc', label: 'stop typing' },
        { keys: 'tab', label: 'next' },
        { keys: 'ctrl+p', label: 'commands' },
      ];
    }
    const shared = [
      { keys: 'q', label: 'quit' },
      { keys: `1-${this.pages.length}`, label: 'tabs' },
      { keys: '?', label: 'help' },
      { keys: 't', label: 'theme' },
      { keys: 'd', label: 'destroy' },
      { keys: 'ctrl+p', label: 'commands' },
      ...(this.served ? [] : [{ keys: 'f12', label: 'inspector' }]),
    ];
    const cells = (items: readonly HelpItem[]) =>
      items.reduce((sum, { keys, label }) => sum + keys.length + label.length + 3, 0);
    while (shared.length > 3 && cells(shared) + cells(page.help) > width) shared.pop();
    return [...shared, ...page.help];
  }
}
