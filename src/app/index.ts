export { App } from './app.js';
export type { Component, Context, SpawnOptions } from './component.js';
export { child, control, type MountOptions } from './compose.js';
export { Control, type ControlOptions, type ControlWidget, type OutcomeMapper } from './control.js';
export { type ActionSource, EffectError, type EffectSource, type MaybeAction } from './effects.js';
export type { Entity } from './entity.js';
export type { MenuChoice, MenuItem, MenuOptions } from './layers/menu.js';
export type { LayerOptions, ModalOptions, Placement, PopupOptions, ToastLayerOptions } from './layers/options.js';
export type { AppOptions, InspectorOptions } from './options.js';
