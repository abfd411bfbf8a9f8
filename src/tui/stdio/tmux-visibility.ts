import type { Environment } from '../backends/backend.js';
import { askTmux } from '../capabilities/ask-tmux.js';

const POLL_MS = 1000;
const FIELDS = ['allow-passthrough', 'window_active_clients', 'window_zoomed_flag', 'pane_active', 'pane_in_mode'];

/**
 * tmux drops what a hidden pane passes through, and by default does not tell the pane when it shows again. So after
 * pictures have been passed through, this asks whether the pane is hidden, and if so keeps asking until it is not.
 */
export class TmuxVisibility {
  private readonly env: Environment;
  private readonly onShown: () => void;
  private readonly stop = new AbortController();
  private checking = false;
  /** Something was passed through after the last question was asked. */
  private unchecked = false;

  /** `onShown` is called when the pane shows again after something was lost. */
  constructor(env: Environment, onShown: () => void) {
    this.env = env;
    this.onShown = onShown;
  }

  passedThrough(): void {
    this.unchecked = true;
    if (!this.checking) void this.check();
  }

  dispose(): void {
    this.stop.abort();
  }

  private async check(): Promise<void> {
    const { signal } = this.stop;
    this.checking = true;
    for (let lost = false; (this.unchecked || lost) && !signal.aborted;) {
      this.unchecked = false;
      const answer = await askTmux(this.env, FIELDS, signal);
      if (!answer || signal.aborted) break;
      const wasLost: boolean = lost;
      lost = dropsPassthrough(answer);
      if (wasLost && !lost) this.onShown();
      await new Promise((resolve) => setTimeout(resolve, POLL_MS).unref());
    }
    this.checking = false;
  }
}

function dropsPassthrough([passthrough, clients, zoomed, active, inMode]: readonly string[]): boolean {
  // Copy mode hides the pane's output whatever the setting.
  if (Number(inMode) > 0) return true;
  return passthrough !== 'all' && (clients === '0' || (zoomed === '1' && active === '0'));
}
