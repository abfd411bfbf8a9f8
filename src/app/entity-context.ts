import type { Observable } from 'rxjs';
import { show } from '../base/validate.js';
import type { Interactive } from '../events/outcome.js';
import type { TuiEvent } from '../events/types.js';
import { CellBuffer } from '../render/buffer/cell-buffer.js';
import { Frame, type StatefulWidget, type Widget } from '../render/frame.js';
import type { Tui } from '../tui/tui.js';
import type { ActionQueue } from './action-queue.js';
import type { Broadcast } from './broadcast.js';
import type { Component, Context } from './component.js';
import { Control } from './control.js';
import { EffectError, runEffect } from './effects.js';
import type { Entity } from './entity.js';
import type { EntityNode } from './entity-node.js';
import type { Focus } from './focus.js';
import type { Layers } from './layers/layers.js';
import { Menu, type MenuItem, type MenuOptions } from './layers/menu.js';
import { Notice } from './layers/notice.js';
import type { ModalOptions } from './layers/options.js';
import type { Mounts } from './mounts.js';

/** What the members of a context act on. */
export interface ContextParts {
  readonly tui: Tui;
  readonly actions: ActionQueue<unknown>;
  readonly events: Broadcast<TuiEvent>;
  readonly delivered: Broadcast<unknown>;
  readonly focus: Pick<Focus, 'moveAfterFrame'>;
  readonly layers: Pick<Layers, 'modal' | 'popup' | 'toast'>;
  readonly mounts: Pick<Mounts, 'get'>;
  spawn(parent: EntityNode, component: Component<unknown>, prepare?: (node: EntityNode) => void): EntityNode;
  holdInput(): void;
  wake(): void;
  effectFailed(error: EffectError): void;
  quit(): void;
}

type CreateModal = (close: (answer?: unknown) => void) => Component<unknown>;
type ModalContent = CreateModal | StatefulWidget<Interactive> | Component<unknown> | string;

/** Turns each form of the arguments of `ctx.modal` into the one that makes a component. */
function readModalArguments(content: ModalContent, second?: object, third?: ModalOptions): [CreateModal, ModalOptions] {
  if (typeof content === 'function') return [content, second ?? {}];
  if (typeof content === 'string') return [() => new Notice(content), second ?? {}];
  const state = second as Interactive | undefined;
  if (typeof state?.handleEvent === 'function') {
    const create: CreateModal = (close) =>
      new Control<Interactive, unknown>(content, state, { onSubmit: close, onSelect: close, onCancel: () => close() });
    return [create, third ?? {}];
  }
  if (typeof content?.draw === 'function' && third === undefined && drawsWithoutState(content)) {
    return [() => content as Component<unknown>, second ?? {}];
  }
  const given = typeof content?.draw === 'function' ? `the state is ${show(state)}` : `it was given ${show(content)}`;
  throw new TypeError(
    `ctx.modal takes a widget and its state, or a function that makes a component, as in ctx.modal((close) => component), or a widget that has no state; ${given}`,
  );
}

/** A state that was forgotten should be reported at the call, not by the next frame. */
function drawsWithoutState(widget: StatefulWidget<never>): boolean {
  if (widget.draw.length < 3) return true;
  const frame = new Frame(new CellBuffer(0, 0));
  try {
    frame.render(widget as Widget);
    return true;
  } catch {
    return false;
  }
}

/** Its methods are closures, so that `const { send } = ctx` works. */
export function createContext(parts: ContextParts, node: EntityNode): Context<unknown> {
  const { tui, actions, layers, focus } = parts;
  // The mappers of a `control` are code of the component that draws it. What they start must not end just because the
  // control is no longer drawn, as when a form gives way to a spinner.
  const owner = ownerOf(node);
  let events$: Observable<TuiEvent> | undefined;
  let actions$: Observable<unknown> | undefined;

  const modal = (content: ModalContent, second?: object, third?: ModalOptions) =>
    layers.modal(owner, ...readModalArguments(content, second, third));
  const menu = (items: readonly MenuItem[], { anchor }: MenuOptions = {}) =>
    layers.modal<MenuItem>(owner, (close) => new Menu(items, close), { anchor, lightDismiss: true });

  return {
    entity: node,
    tui,
    get events$() {
      events$ ??= parts.events.during(owner.lifetime);
      return events$;
    },
    get actions$() {
      actions$ ??= parts.delivered.during(owner.lifetime);
      return actions$;
    },
    send: (action) => actions.push(action),
    effect(source) {
      const running = runEffect(source, owner.lifetime, {
        clock: tui.clock,
        actions,
        wake: () => parts.wake(),
        holdInput: () => parts.holdInput(),
        fail: (cause) => parts.effectFailed(new EffectError(node, cause)),
      });
      return () => running.end();
    },
    spawn<C>(component: Component<unknown>, options?: { focus?: boolean }) {
      const prepare = options?.focus ? (child: EntityNode) => child.focus() : undefined;
      return parts.spawn(owner, component, prepare) as Entity as Entity<C>;
    },
    entityOf: (key) => parts.mounts.get(key),
    focusNext: () => focus.moveAfterFrame(1),
    focusPrevious: () => focus.moveAfterFrame(-1),
    modal: modal as Context<unknown>['modal'],
    menu: menu as Context<unknown>['menu'],
    popup: (content, options = {}) => layers.popup(node, content, options),
    toast: (content, options = {}) => layers.toast(content, options),
    quit: () => parts.quit(),
  };
}

/** The entity itself or, for a `control`, its nearest ancestor that is not one, as a scroll view around it may be. */
function ownerOf(node: EntityNode): EntityNode {
  let owner = node;
  while (owner.parent && owner.key && owner.key !== owner.component) owner = owner.parent;
  return owner;
}
