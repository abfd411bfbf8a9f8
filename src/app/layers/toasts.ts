import type { Clock } from '../../events/clock.js';
import type { Frame } from '../../render/frame.js';
import { Rect, type Size } from '../../render/geometry/rect.js';
import type { EntityNode } from '../entity-node.js';
import type { Placement } from './options.js';
import { measure, place } from './place.js';

/** Timers overflow beyond this, and fire at once. */
const LONGEST_DELAY = 2 ** 31 - 1;
const MARGIN = { horizontal: 2, vertical: 1 };

/** The toasts that show at one placement, oldest first. */
interface Stack {
  readonly toasts: [EntityNode, Size][];
  height: number;
  /** One found no room, so those after it wait too. */
  full: boolean;
}

/** The time that one toast has. It runs only while the toast has room on the screen. */
class Countdown {
  private readonly expire: () => void;
  private readonly clock: Clock;
  private readonly duration: number;
  private cancel: (() => void) | undefined;
  private seen = false;

  constructor(clock: Clock, duration: number, expire: () => void) {
    this.clock = clock;
    this.duration = duration;
    this.expire = expire;
    this.start();
  }

  shown(): void {
    this.seen = true;
    this.start();
  }

  stop(): void {
    this.cancel?.();
    this.cancel = undefined;
  }

  private start(): void {
    if (this.duration > LONGEST_DELAY) return;
    this.cancel ??= this.clock.after(this.duration, () => {
      this.cancel = undefined;
      // No frame is drawn during a hand-off. The toast then gets its time afterwards.
      if (this.seen) this.expire();
    });
  }
}

/** The toasts, in the order they came. Those that find no room wait their turn. */
export class Toasts {
  private readonly all = new Map<EntityNode, Countdown>();

  add(node: EntityNode, duration: number, clock: Clock): void {
    const countdown = new Countdown(clock, duration, () => node.despawn());
    this.all.set(node, countdown);
    node.lifetime.add(() => {
      countdown.stop();
      this.all.delete(node);
    });
  }

  /** Gives the areas of those that show in a frame. The newest of them is nearest its corner. */
  arrange(frame: Frame): [EntityNode, Rect][] {
    if (this.all.size === 0) return [];
    const room = withMargin(frame.maxArea);
    const stacks = this.admit(room, withMargin(frame.area));
    const screen = makeRoom(frame, stacks);
    const areas: [EntityNode, Rect][] = [];
    for (const [placement, { toasts, height }] of stacks) {
      let { y } = place({ width: 0, height }, placement, screen);
      for (const [node, size] of placement.startsWith('bottom') ? toasts : toasts.reverse()) {
        areas.push([node, new Rect(place(size, placement, screen).x, y, size.width, size.height)]);
        y += size.height;
      }
    }
    return areas;
  }

  /** For each placement, the oldest toasts that fit on the screen together. */
  private admit(screen: Size, view: Size): Map<Placement, Stack> {
    const stacks = new Map<Placement, Stack>();
    for (const [node, countdown] of this.all) {
      const options = node.layer?.options ?? {};
      const placement = options.placement ?? 'bottom-right';
      const stack = stacks.get(placement) ?? { toasts: [], height: 0, full: screen.width * screen.height === 0 };
      stacks.set(placement, stack);
      const size = stack.full ? undefined : measure(node, options, screen, view);
      if (!size || stack.height + size.height > screen.height) {
        stack.full = true;
        countdown.stop();
        continue;
      }
      stack.toasts.push([node, size]);
      stack.height += size.height;
      countdown.shown();
    }
    return stacks;
  }
}

function withMargin(area: Rect): Rect {
  return area.width > 20 && area.height > 8 ? area.inner(MARGIN) : area;
}

/** The area for the toasts. An inline view that has no rows to spare grows, so that they show below what it holds. */
function makeRoom(frame: Frame, stacks: ReadonlyMap<Placement, Stack>): Rect {
  const view = frame.growTo(0);
  const inner = withMargin(view);
  const tallest = Math.max(...[...stacks.values()].map(({ height }) => height));
  const isFull = view.height === frame.maxArea.height;
  if (isFull || (view.height === frame.area.height && tallest < inner.height)) return inner;
  const atBottom = [...stacks].map(([placement, { height }]) => (placement.startsWith('bottom') ? height : 0));
  return frame.growTo(Math.max(tallest, view.height + Math.max(...atBottom)));
}
