import type { MouseEvent } from '../types.js';

const DOUBLE_CLICK_MS = 400;

/** Counts quick clicks on one cell, and names the button of a release where the terminal does not. */
export class ClickCounter {
  private lastDown: MouseEvent | undefined;
  private lastDownAt = Number.NEGATIVE_INFINITY;

  count(event: MouseEvent, now: number): MouseEvent {
    const last = this.lastDown;
    if (event.kind === 'down') {
      const continues =
        last?.button === event.button &&
        last.x === event.x &&
        last.y === event.y &&
        now - this.lastDownAt <= DOUBLE_CLICK_MS;
      this.lastDown = { ...event, clicks: continues ? (last.clicks % 3) + 1 : 1 };
      this.lastDownAt = now;
      return this.lastDown;
    }
    if (event.kind === 'up') {
      const button = event.button === 'none' ? (last?.button ?? 'left') : event.button;
      return { ...event, button, clicks: last?.button === button ? last.clicks : 1 };
    }
    // A drag away or a turn of the wheel puts something else under the pointer.
    const stayed = (event.kind === 'move' || event.kind === 'drag') && last?.x === event.x && last.y === event.y;
    if (!stayed) this.lastDownAt = Number.NEGATIVE_INFINITY;
    return event;
  }
}
