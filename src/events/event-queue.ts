import type { TuiEvent } from './types.js';

/**
 * Events that wait for a reader. Input is all kept, in order. Of ticks and of render ticks at most one waits, and the
 * render tick comes after the input that it is to show.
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

  shift(): TuiEvent | undefined {
    if (this.count === 0) return undefined;
    while (this.slots[this.head] === undefined) this.head++;
    const event = this.slots[this.head];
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
