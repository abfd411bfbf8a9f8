import { show, toNumber } from '../../base/validate.js';
import type { Frame, Widget } from '../../render/frame.js';
import { Rect } from '../../render/geometry/rect.js';
import { Style } from '../../render/style/style.js';
import type { Component } from '../component.js';
import type { EntityNode } from '../entity-node.js';
import type { Runtime } from '../runtime.js';
import { Notice } from './notice.js';
import type { ModalOptions, Placement, PopupOptions, ToastLayerOptions } from './options.js';
import { checkLayerOptions, measure, place, placeBeside } from './place.js';

/** What makes an entity float. */
export interface Layer {
  readonly kind: 'popup' | 'modal' | 'toast';
  readonly options: PopupOptions & ModalOptions;
  /** Who gets the focus back from a popup. */
  readonly focusBefore?: EntityNode;
}

const TOAST_DURATION = 4000;
/** Timers overflow beyond this, and fire at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** Popups, modals and toasts: entities that the app itself draws, above the root. */
export class Layers {
  private readonly runtime: Runtime;
  private readonly stack = new Set<EntityNode>();
  private readonly toasts = new Set<EntityNode>();

  constructor(runtime: Runtime) {
    this.runtime = runtime;
  }

  popup(owner: EntityNode, content: string | Component<unknown>, options: PopupOptions): EntityNode {
    const component: Component<unknown> = typeof content === 'string' ? new Notice(content) : content;
    const layer: Layer = { kind: 'popup', options, focusBefore: this.runtime.focus.target };
    return this.open(owner, component, layer, (node) => {
      if (options.focus ?? component.focusable) node.focus();
    });
  }

  modal<T>(
    owner: EntityNode,
    create: (close: (answer?: T) => void) => Component<unknown>,
    options: ModalOptions,
  ): Promise<T | undefined> {
    // An opener that is already despawned gets no answer: a loop that asks until it has one would spin.
    let settle = (_answer: T | undefined) => {};
    const answer = new Promise<T | undefined>((resolve) => {
      settle = resolve;
    });
    let modal: EntityNode | undefined;
    let closed = false;
    const component = create((value) => {
      closed = true;
      settle(value);
      modal?.despawn();
    });
    if (closed) return answer;
    this.open(owner, component, { kind: 'modal', options }, (node) => {
      modal = node;
      node.lifetime.add(() => {
        settle(undefined);
        // Keys that were typed ahead are meant for what the answer leads to.
        this.runtime.inputHold.start();
      });
      this.runtime.focus.openScope(node);
    });
    return answer;
  }

  toast(content: string | Widget, options: ToastLayerOptions): EntityNode {
    const { root, tui } = this.runtime;
    const duration =
      options.duration === Infinity ? Infinity : toNumber(options.duration ?? TOAST_DURATION, 'duration');
    if (typeof content !== 'string' && typeof content?.draw !== 'function') {
      throw new TypeError(`A toast shows a string or a widget, not ${show(content)}`);
    }
    const component = typeof content === 'string' ? new Notice(content) : content;
    return this.open(root, component, { kind: 'toast', options }, (node) => {
      if (duration <= LONGEST_DELAY) node.lifetime.add(tui.clock.after(duration, () => node.despawn()));
    });
  }

  /** The popup that Esc would close. */
  newestPopup(): EntityNode | undefined {
    return this.dismissiblePopups().at(-1);
  }

  dismissPopupsOutside(clicked: EntityNode | undefined): void {
    const route = clicked ? this.runtime.scene.route(clicked) : [];
    for (const popup of this.dismissiblePopups()) {
      // A click on the entity that it hangs from is left to that entity, which may want to toggle it.
      if (!route.some((node) => node === popup || node === popup.layer?.options.anchor)) popup.despawn();
    }
  }

  draw(frame: Frame): void {
    for (const node of this.stack) {
      const { anchor, dim, placement = 'center' } = node.layer?.options ?? {};
      const size = measure(node, node.layer?.options ?? {}, frame.area);
      if (dim) frame.buffer.setStyle(frame.area, Style.from('dim'));
      if (node.layer?.kind === 'modal') frame.cursor = undefined;
      drawLayer(frame, node, anchor ? placeBeside(size, anchor, frame.area) : place(size, placement, frame.area));
    }
    if (this.toasts.size > 0) this.drawToasts(frame);
  }

  /** The newest toast is nearest its corner; those that find no room wait unseen. */
  private drawToasts(frame: Frame): void {
    const screen =
      frame.area.width > 20 && frame.area.height > 8 ? frame.area.inner({ horizontal: 2, vertical: 1 }) : frame.area;
    const room = new Map<Placement, Rect>();
    for (const node of [...this.toasts].reverse()) {
      const options = node.layer?.options ?? {};
      const placement = options.placement ?? 'bottom-right';
      const free = room.get(placement) ?? screen;
      if (free.isEmpty) continue;
      const size = measure(node, options, screen);
      const area = place(size, placement, free);
      if (size.height <= free.height) drawLayer(frame, node, area);
      const rest = placement.startsWith('bottom')
        ? new Rect(free.x, free.y, free.width, area.y - free.y)
        : new Rect(free.x, area.bottom, free.width, free.bottom - area.bottom);
      room.set(placement, rest);
    }
  }

  private dismissiblePopups(): EntityNode[] {
    return [...this.stack].filter(
      (node) => node.layer?.kind === 'popup' && !node.layer.options.persistent && this.runtime.focus.reaches(node),
    );
  }

  private open(
    owner: EntityNode,
    component: Component<unknown>,
    layer: Layer,
    prepare: (node: EntityNode) => void,
  ): EntityNode {
    checkLayerOptions(layer.options);
    const group = layer.kind === 'toast' ? this.toasts : this.stack;
    return this.runtime.spawn(owner, component, (node) => {
      node.layer = layer;
      group.add(node);
      node.lifetime.add(() => group.delete(node));
      prepare(node);
    });
  }
}

function drawLayer(frame: Frame, node: EntityNode, area: Rect): void {
  frame.buffer.clear(area);
  // The terminal's cursor would show through.
  if (frame.cursor && area.contains(frame.cursor.x, frame.cursor.y)) frame.cursor = undefined;
  frame.render(node, area);
  frame.flushAbove();
}
