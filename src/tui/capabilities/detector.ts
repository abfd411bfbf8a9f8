import { CTRL_H } from '../../events/input/input-parser.js';
import type { InputHints, TerminalReply } from '../../events/input-reader.js';
import type { Size } from '../../render/geometry/rect.js';
import type { Capabilities } from '../../render/output/capabilities.js';
import type { Backend } from '../backends/backend.js';
import type { TuiOptions } from '../options.js';
import { MODE } from '../sequences.js';
import { deriveCapabilities, localeAllowsUtf8 } from './derive.js';
import { checkOverrides } from './overrides.js';
import { Probe } from './probe.js';
import { SCREEN_STRING_BYTES } from './terminals.js';

/** Keeps a terminal's capabilities up to date from its variables, its replies and the user's overrides. */
export class Detector {
  readonly probe: Probe;
  capabilities: Capabilities;
  private readonly backend: Backend;
  private readonly overrides: Partial<Capabilities>;
  private readonly onChange: (before: Capabilities) => void;
  /** Found out when the first `^H` comes, because it takes a child process. */
  private erasesWithCtrlH: boolean | undefined;
  private tmuxQuestion: AbortController | undefined;

  constructor(backend: Backend, options: TuiOptions, onChange: (before: Capabilities) => void) {
    this.backend = backend;
    this.overrides = checkOverrides(options.capabilities);
    this.onChange = onChange;
    const { utf8 = localeAllowsUtf8(backend.env), ambiguousWide } = this.overrides;
    const probes = (options.probe ?? true) && (backend.answersQueries ?? true);
    this.probe = new Probe(backend.env, probes, utf8 && ambiguousWide === undefined);
    this.probe.facts.legacyConsole = backend.host?.legacyConsole;
    this.capabilities = this.derive();
  }

  get inputHints(): InputHints {
    const { probe } = this;
    return {
      shiftsKeypadEnter: () => probe.traits.kind === 'konsole',
      isBackspace: (byte) => this.isBackspace(byte),
      marksPastes: () => this.capabilities.bracketedPaste !== false,
      misreportsMoves: () => probe.traits.misreportsMoves,
      awaitsReplies: () => probe.unanswered > 0,
      // Under the kitty protocol the Esc key has a sequence of its own.
      doubtsEscape: () => (this.capabilities.kittyKeyboard && probe.hasAnswered) || probe.isAnswering,
    };
  }

  /** The longest title that is safe to send. A terminal that has yet to answer may be GNU screen. */
  get maxTitleBytes(): number {
    const { traits, awaitsFirstAnswer } = this.probe;
    return awaitsFirstAnswer ? Math.min(traits.maxStringBytes, SCREEN_STRING_BYTES) : traits.maxStringBytes;
  }

  get needsKeypadMode(): boolean {
    return this.probe.traits.needsKeypadMode;
  }

  /** The modes by which the terminal reports changes of its own accord. The process's own terminal signals resizes. */
  get reports(): number[] {
    const wanted = this.backend.host ? [MODE.colorScheme] : [MODE.colorScheme, MODE.resize];
    return wanted.filter((mode) => this.probe.facts.modes.has(mode));
  }

  /** Whether `reflow` is `'none'` only for want of an answer. */
  get reflowUnknown(): boolean {
    return this.probe.awaitsFirstAnswer && this.capabilities.reflow === 'none' && !this.overrides.reflow;
  }

  /** The modes that were on before we came. One that an override had us turn on before asking does not count. */
  get foundOn(): number[] {
    return [...this.probe.facts.modesOn].filter((mode) => mode !== MODE.graphemes || !this.overrides.graphemeClusters);
  }

  receive(reply: TerminalReply, cells: Size): void {
    if (!this.probe.receive(reply, cells)) return;
    const { env, host } = this.backend;
    if (host && env.TMUX && !this.tmuxQuestion && this.probe.traits.kind === 'tmux') {
      this.tmuxQuestion = new AbortController();
      // Without an answer there are no pictures through tmux, and nothing else is lost.
      this.askTmux(this.tmuxQuestion.signal).catch(() => {});
    }
    this.update();
  }

  dispose(): void {
    this.tmuxQuestion?.abort();
  }

  private isBackspace(byte: number): boolean {
    const { host } = this.backend;
    // Such a console has the two bytes the other way round.
    if (host?.legacyConsole) return byte === CTRL_H;
    if (byte !== CTRL_H) return true;
    this.erasesWithCtrlH ??= this.probe.traits.backspaceIsCtrlH || host?.erasesWithCtrlH() === true;
    return this.erasesWithCtrlH;
  }

  private async askTmux(signal: AbortSignal): Promise<void> {
    const { askTmuxFacts } = await import('./ask-tmux.js');
    if (signal.aborted) return;
    this.probe.facts.tmux = await askTmuxFacts(this.backend.env, signal);
    if (!signal.aborted) this.update();
  }

  private update(): void {
    const before = this.capabilities;
    const next = this.derive();
    if (JSON.stringify(next) !== JSON.stringify(before)) this.capabilities = next;
    this.onChange(before);
  }

  private derive(): Capabilities {
    return Object.freeze({ ...deriveCapabilities(this.backend.env, this.probe.facts), ...this.overrides });
  }
}
