export { App } from './app.js';
export type { Component, Entity } from './component.js';
export type { Context, SpawnOptions } from './context.js';
export {
  Control,
  type ControlOptions,
  type ControlWidget,
  type OutcomeMapper,
  type OutcomeOf,
} from './control.js';
export { type ActionSource, EffectError, type EffectSource, type MaybeAction } from './effects.js';
export type { LayerOptions, ModalOptions, Placement, PopupOptions, ToastLayerOptions } from './layers/options.js';
export type { AppOptions, InspectorOptions } from './options.js';
