import type { TerminalReply } from '../../events/input/replies.js';
import type { Size } from '../../render/geometry/rect.js';
import type { Capabilities } from '../../render/output/capabilities.js';
import type { Backend } from '../backends/backend.js';
import type { TuiOptions } from '../options.js';
import { MODE } from '../sequences.js';
import { deriveCapabilities } from './derive.js';
import { checkOverrides } from './overrides.js';
import { Probe } from './probe.js';

/** Keeps a terminal's capabilities up to date from its variables, its replies and the user's overrides. */
export class Detector {
  readonly probe: Probe;
  capabilities: Capabilities;
  private readonly backend: Backend;
  private readonly overrides: Partial<Capabilities>;
  private readonly onChange: (before: Capabilities) => void;
  private tmuxQuestion: AbortController | undefined;

  constructor(backend: Backend, options: TuiOptions, onChange: (before: Capabilities) => void) {
    this.backend = backend;
    this.overrides = checkOverrides(options.capabilities);
    this.onChange = onChange;
    this.probe = new Probe(backend.env, (options.probe ?? true) && (backend.answersQueries ?? true));
    this.capabilities = this.derive();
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
