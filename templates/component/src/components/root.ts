import {
  Column,
  type Component,
  type Context,
  child,
  type Frame,
  HelpBar,
  type LogFile,
  type Rect,
  Row,
  Span,
  Toast,
  type TuiEvent,
} from 'rataplan';
import { ThemeSelector, ThemeSelectorState } from 'rataplan/theme';
import type { Action } from '../actions.js';
import { APP_NAME } from '../cli.js';
import { type Settings, savePickedTheme } from '../settings.js';
import { RateCounter } from './rate-counter.js';
import { Tasks } from './tasks.js';

/** Lays out the screen, turns keys into actions, and handles those that concern the whole app. */
export class Root implements Component<Action> {
  private readonly settings: Settings;
  private readonly log: LogFile;
  private readonly tasks: Tasks;
  private readonly rates: RateCounter;

  constructor(settings: Settings, log: LogFile) {
    this.settings = settings;
    this.log = log;
    this.tasks = new Tasks(settings.styles);
    this.rates = new RateCounter(settings.styles.rates);
  }

  init(ctx: Context<Action>): void {
    for (const { message } of this.settings.warnings) {
      this.log.warn(message);
      ctx.toast(new Toast(message, { kind: 'warning' }), { duration: 10_000 });
    }
  }

  // A key goes to the focused component first, and ends up here if none takes it.
  handleEvent(event: TuiEvent, ctx: Context<Action>): boolean {
    return this.settings.keymap.dispatch(event, ctx);
  }

  update(action: Action, ctx: Context<Action>): void {
    this.log.debug(action);
    switch (action.type) {
      case 'quit':
        ctx.quit();
        break;
      case 'suspend':
        ctx.effect(ctx.tui.suspend());
        break;
      case 'set-mode':
        this.settings.keymap.mode = action.mode;
        break;
      case 'pick-theme':
        ctx.effect(this.pickTheme(ctx));
        break;
    }
  }

  draw(frame: Frame, area: Rect): void {
    const { keymap, styles } = this.settings;
    const accent = frame.styleFor('accent');
    const title = new Span(APP_NAME, [accent, styles.title]);
    const mode = new Span(` ${keymap.mode.toUpperCase()} `, [accent, 'reversed']);
    // `child` mounts a component for as long as it is drawn.
    const screen = new Column([
      { content: new Row([' ', title, child(this.rates), ' ']), height: 1 },
      child(this.tasks, { focus: true }),
      { content: new Row([mode, new HelpBar(keymap.help())], { spacing: 1 }), height: 1 },
    ]);
    frame.render(screen, area);
  }

  /** The selector previews each theme on the whole app, and puts the old one back on Esc. */
  private async pickTheme(ctx: Context<Action>): Promise<void> {
    const state = new ThemeSelectorState({ tui: ctx.tui, themes: this.settings.themes });
    const choice = await ctx.modal(new ThemeSelector(), state);
    if (choice) await savePickedTheme(choice.value);
  }
}
