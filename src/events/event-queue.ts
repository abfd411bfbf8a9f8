import type { TuiEvent } from './types.js';

/**
 * Events that wait for a reader. Input is all kept, in order. At most one `tick` and one `render` event wait, and the
 * latter comes after the input that it is to show.
 */
export class EventQueue {
  private slots: (TuiEvent | undefined)[] = [];
  private head = 0;
  private tickSlot = -1;
  private renderSlot = -1;
  private lastInputSlot = -1;
  private count = 0;

  get size(): number {
    return this.count;
  }

  push(event: TuiEvent): void {
    const slot = this.slots.length;
    if (event.type === 'tick') {
      if (this.tickSlot >= this.head) return;
      this.tickSlot = slot;
    } else if (event.type === 'render') {
      if (this.renderSlot >= this.head) {
        if (this.renderSlot > this.lastInputSlot) return;
        this.slots[this.renderSlot] = undefined;
        this.count--;
      }
      this.renderSlot = slot;
    } else this.lastInputSlot = slot;
    this.slots.push(event);
    this.count++;
  }

  /** Puts events before those that wait. */
  unshift(events: readonly TuiEvent[]): void {
    if (events.length === 0) return;
    for (const event of [...events, ...this.takeAll()]) this.push(event);
  }

  takeAll(): TuiEvent[] {
    const events: TuiEvent[] = [];
    for (let event = this.shift(); event; event = this.shift()) events.push(event);
    return events;
  }

  peek(): TuiEvent | undefined {
    if (this.count === 0) return undefined;
    while (this.slots[this.head] === undefined) this.head++;
    return this.slots[this.head];
  }

  shift(): TuiEvent | undefined {
    const event = this.peek();
    if (!event) return undefined;
    this.slots[this.head++] = undefined;
    this.count--;
    if (this.head > 1024 && this.head * 2 > this.slots.length) this.compact();
    return event;
  }

  private compact(): void {
    this.slots = this.slots.slice(this.head);
    this.tickSlot -= this.head;
    this.renderSlot -= this.head;
    this.lastInputSlot -= this.head;
    this.head = 0;
  }
}
