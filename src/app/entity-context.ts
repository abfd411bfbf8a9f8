import { show } from '../base/validate.js';
import type { Interactive } from '../events/outcome.js';
import { Observable } from '../events/rx.js';
import type { TuiEvent } from '../events/types.js';
import type { StatefulWidget, Widget } from '../render/frame.js';
import type { Component, Entity } from './component.js';
import type { Context } from './context.js';
import { Control } from './control.js';
import { EffectError, runEffect } from './effects.js';
import type { EntityNode } from './entity-node.js';
import type { ModalOptions } from './layers/options.js';
import type { Runtime } from './runtime.js';

type CreateModal = (close: (answer?: unknown) => void) => Component<unknown>;

function untilDespawn<T>(source: Observable<T>, node: EntityNode): Observable<T> {
  return new Observable((subscriber) => {
    const end = () => subscriber.complete();
    node.lifetime.add(end);
    subscriber.add(() => node.lifetime.remove(end));
    return source.subscribe(subscriber);
  });
}

function answering(widget: StatefulWidget<Interactive>, state: Interactive): CreateModal {
  if (typeof state?.handleEvent !== 'function') {
    throw new TypeError(
      `ctx.modal takes a widget and its state, or a function that makes a component, as in ctx.modal((close) => component); the state is ${show(state)}`,
    );
  }
  return (close) =>
    new Control<Interactive, unknown>(widget, state, { onSubmit: close, onSelect: close, onCancel: () => close() });
}

/** Its methods are closures, so that `const { send } = ctx` works. */
export function createContext(runtime: Runtime, node: EntityNode): Context<unknown> {
  const { tui, actions, layers } = runtime;
  let events$: Observable<TuiEvent> | undefined;
  let actions$: Observable<unknown> | undefined;

  const modal = (content: CreateModal | StatefulWidget<Interactive>, second?: unknown, third?: ModalOptions) =>
    typeof content === 'function'
      ? layers.modal(node, content, (second as ModalOptions | undefined) ?? {})
      : layers.modal(node, answering(content, second as Interactive), third ?? {});

  return {
    entity: node,
    tui,
    get events$() {
      events$ ??= untilDespawn(runtime.events$, node);
      return events$;
    },
    get actions$() {
      actions$ ??= untilDespawn(runtime.actions$, node);
      return actions$;
    },
    send: (action) => actions.push(action),
    effect(source) {
      const running = runEffect(source, node.lifetime, {
        clock: tui.clock,
        actions,
        wake: () => runtime.wake(),
        fail: (cause) => runtime.effectFailed(new EffectError(node, cause)),
      });
      return () => running.unsubscribe();
    },
    spawn<C>(component: Component<unknown>, options?: { focus?: boolean }) {
      return runtime.spawn(
        node,
        component,
        options?.focus ? (child) => child.focus() : undefined,
      ) as Entity as Entity<C>;
    },
    focusNext: () => runtime.moveFocus(1),
    focusPrevious: () => runtime.moveFocus(-1),
    modal: modal as Context<unknown>['modal'],
    popup: (content, options = {}) => layers.popup(node, content, options),
    toast: (content: string | Widget, options = {}) => layers.toast(content, options),
    quit: () => runtime.quit(),
  };
}
