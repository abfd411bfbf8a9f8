import { formatKey } from '../../events/keys.js';
import type { TuiEvent } from '../../events/types.js';

const KEPT = 50;

/** The last few of something. Entries become text only when they are shown, so a burst costs next to nothing. */
export class History<T> {
  private entries: T[] = [];

  add(entry: T): void {
    if (this.entries.push(entry) > 2 * KEPT) this.entries = this.entries.slice(-KEPT);
  }

  /** Oldest first. */
  last(count: number): T[] {
    return count > 0 ? this.entries.slice(-Math.min(count, KEPT)) : [];
  }
}

/** One line about an event, or `undefined` for those that come all the time. */
export function describeEvent(event: TuiEvent, secret: boolean): string | undefined {
  switch (event.type) {
    case 'tick':
    case 'render':
      return undefined;
    case 'key':
    case 'key-release':
      return `${event.type} ${secret ? '(hidden)' : formatKey(event)}`;
    case 'paste':
      return secret ? 'paste (hidden)' : `paste ${JSON.stringify(event.text.slice(0, 60))}`;
    case 'mouse':
      if (event.kind === 'move') return undefined;
      return `mouse ${event.kind}${event.button === 'none' ? '' : ` ${event.button}`} ${event.x},${event.y}`;
    case 'resize':
      return `resize ${event.width}x${event.height}`;
    default: {
      const { type, ...rest } = event;
      return `${type} ${Object.values(rest).join(' ')}`;
    }
  }
}
