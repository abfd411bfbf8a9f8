import {
  type Component,
  type Context,
  type Entity,
  type Frame,
  fill,
  HelpBar,
  Layout,
  type LogFile,
  type Rect,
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
  private tasks!: Entity;
  private rates!: Entity;

  constructor(settings: Settings, log: LogFile) {
    this.settings = settings;
    this.log = log;
  }

  init(ctx: Context<Action>): void {
    const { styles, warnings } = this.settings;
    this.tasks = ctx.spawn(new Tasks(styles), { focus: true });
    this.rates = ctx.spawn(new RateCounter(styles.rates));
    for (const { message } of warnings) {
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
    const [header, body, footer] = Layout.vertical([1, fill(), 1]).split(area);
    const [title, rates] = Layout.horizontal([fill(), 22], { margin: { horizontal: 1 } }).split(header);
    const [mode, help] = Layout.horizontal([8, fill()], { spacing: 1 }).split(footer);

    frame.render(new Span(APP_NAME, [frame.styleFor('accent'), styles.title]), title);
    frame.render(this.rates, rates);
    frame.render(this.tasks, body);
    frame.render(new Span(` ${keymap.mode.toUpperCase()} `, [frame.styleFor('accent'), 'reversed']), mode);
    frame.render(new HelpBar(keymap.help()), help);
  }

  /** The selector previews each theme on the whole app, and puts the old one back on Esc. */
  private async pickTheme(ctx: Context<Action>): Promise<void> {
    const state = new ThemeSelectorState({ tui: ctx.tui, themes: this.settings.themes });
    const choice = await ctx.modal(new ThemeSelector(), state);
    if (choice) await savePickedTheme(choice.value);
  }
}
