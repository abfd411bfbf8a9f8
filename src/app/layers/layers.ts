import { show, toNumber } from '../../base/validate.js';
import type { Clock } from '../../events/clock.js';
import type { Frame, Widget } from '../../render/frame.js';
import type { Rect } from '../../render/geometry/rect.js';
import { Style } from '../../render/style/style.js';
import type { Component } from '../component.js';
import type { EntityNode, Layer } from '../entity-node.js';
import type { Focus } from '../focus.js';
import type { Scene } from '../scene.js';
import { Notice } from './notice.js';
import type { ModalOptions, PopupOptions, ToastLayerOptions } from './options.js';
import { checkLayerOptions, measure, place, placeBeside } from './place.js';
import { Toasts } from './toasts.js';

const TOAST_DURATION = 4000;

/** What the layers need from their app. */
export interface LayerParts {
  readonly tui: { readonly clock: Clock };
  readonly root: EntityNode;
  readonly scene: Pick<Scene, 'route'>;
  readonly focus: Pick<Focus, 'target' | 'openScope'>;
  spawn(parent: EntityNode, component: Component<unknown>, prepare: (node: EntityNode) => void): EntityNode;
  holdInput(): void;
}

/** Popups, modals and toasts: entities that the app itself draws, above the root. */
export class Layers {
  private readonly parts: LayerParts;
  /** Popups and modals, from the bottom up. */
  private readonly stack = new Set<EntityNode>();
  private readonly toasts = new Toasts();

  constructor(parts: LayerParts) {
    this.parts = parts;
  }

  popup(owner: EntityNode, content: string | Component<unknown>, options: PopupOptions): EntityNode {
    const component: Component<unknown> = typeof content === 'string' ? new Notice(content) : content;
    const layer: Layer = { kind: 'popup', options, opener: this.parts.focus.target };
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
    if (closed) {
      this.parts.holdInput();
      return answer;
    }
    this.open(owner, component, { kind: 'modal', options }, (node) => {
      modal = node;
      node.lifetime.add(() => {
        settle(undefined);
        // Keys that were typed ahead are meant for what the answer leads to.
        this.parts.holdInput();
      });
      this.parts.focus.openScope(node);
    });
    return answer;
  }

  toast(content: string | Widget, options: ToastLayerOptions): EntityNode {
    const { root, tui } = this.parts;
    const duration =
      options.duration === Infinity ? Infinity : toNumber(options.duration ?? TOAST_DURATION, 'duration');
    if (typeof content !== 'string' && typeof content?.draw !== 'function') {
      throw new TypeError(`A toast shows a string or a widget, not ${show(content)}`);
    }
    checkLayerOptions(options);
    return this.parts.spawn(root, typeof content === 'string' ? new Notice(content) : content, (node) => {
      node.layer = { kind: 'toast', options };
      this.toasts.add(node, duration, tui.clock);
    });
  }

  /** The popup that Esc would close. */
  topPopup(): EntityNode | undefined {
    return this.dismissible().findLast((node) => node.layer?.kind === 'popup');
  }

  /** Closes the popups and menus that a click on `clicked` is outside of. */
  dismissOutside(clicked: EntityNode | undefined): void {
    const route = clicked ? this.parts.scene.route(clicked) : [];
    for (const layer of this.dismissible()) {
      // A click on its anchor is left to that entity, which may want to toggle it.
      if (!route.some((node) => node === layer || node === layer.layer?.options.anchor)) layer.despawn();
    }
  }

  draw(frame: Frame): void {
    for (const node of this.stack) {
      const options = node.layer?.options ?? {};
      const { anchor, dim, placement = 'center' } = options;
      const size = measure(node, options, frame.maxArea, frame.area);
      const beside = anchor && placeBeside(size, anchor, frame.maxArea);
      const view = frame.growTo(beside ? beside.bottom : size.height);
      if (dim) frame.buffer.setStyle(view, Style.from('dim'));
      if (node.layer?.kind === 'modal') frame.cursor = frame.focusCell = undefined;
      drawLayer(frame, node, beside ?? place(size, anchor ? 'center' : placement, view));
    }
    for (const [node, area] of this.toasts.arrange(frame)) drawLayer(frame, node, area);
  }

  /** The layers that a click elsewhere closes. Those under a modal are out of reach. */
  private dismissible(): EntityNode[] {
    const layers = [...this.stack];
    const topModal = layers.findLastIndex((node) => node.layer?.kind === 'modal');
    return layers.slice(Math.max(0, topModal)).filter(({ layer }) => {
      return layer && !layer.options.persistent && (layer.kind === 'popup' || layer.options.lightDismiss);
    });
  }

  private open(
    owner: EntityNode,
    component: Component<unknown>,
    layer: Layer,
    prepare: (node: EntityNode) => void,
  ): EntityNode {
    checkLayerOptions(layer.options);
    return this.parts.spawn(owner, component, (node) => {
      node.layer = layer;
      this.stack.add(node);
      node.lifetime.add(() => this.stack.delete(node));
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
