import type { MouseEvent } from '../../events/types.js';

/** Follows a click from press to release, so that letting go elsewhere takes it back. */
export class Press {
  private target: number | undefined;

  /** `target` is the index of what is under the pointer, or -1. Gives `undefined` for an event that is no part of it. */
  follow({ kind, button }: MouseEvent, target: number): 'held' | 'clicked' | 'dropped' | undefined {
    if (kind === 'down') this.target = button === 'left' && target >= 0 ? target : undefined;
    if (this.target === undefined) return undefined;
    if (kind === 'down' || kind === 'drag') return 'held';
    if (kind !== 'up') return undefined;
    const pressed = this.target;
    this.target = undefined;
    return target === pressed ? 'clicked' : 'dropped';
  }
}
