import type { Rect } from '../../render/geometry/rect.js';

/** Where on the screen a layer goes. */
export type Placement = 'center' | 'top' | 'bottom' | 'top-left' | 'top-right' | 'bottom-left' | 'bottom-right';

/** The size and place of something drawn above the rest. It is always kept within the screen. */
export interface LayerOptions {
  /** Cells, or a share of the screen such as `'60%'`. By default, what the content's `preferredSize` says. */
  readonly width?: number | `${number}%`;
  /** Cells, or a share of the screen. By default, what the content's `preferredSize` or `heightAt` says. */
  readonly height?: number | `${number}%`;
  /** Default: `'center'`, and `'bottom-right'` for toasts. */
  readonly placement?: Placement;
}

/** Options for `ctx.modal`. */
export interface ModalOptions extends LayerOptions {
  /** Dims what is behind it. */
  readonly dim?: boolean;
  /** Esc does not close it, unless its own content acts on Esc. */
  readonly persistent?: boolean;
  /** Opens below this entity, area or point, or above it where there is more room. */
  readonly anchor?: PopupOptions['anchor'];
  /** @internal A click outside closes it, as it does a menu. */
  readonly lightDismiss?: boolean;
}

/** Options for `ctx.popup`. */
export interface PopupOptions extends LayerOptions {
  /** Opens below this entity, area or point (such as a mouse event), or above it where there is more room. */
  readonly anchor?: { readonly area: Rect | undefined } | Rect | { readonly x: number; readonly y: number };
  /** Gives it the focus, which returns when it closes. Default: whether the content is `focusable`. */
  readonly focus?: boolean;
  /** Neither Esc nor a click elsewhere closes it. */
  readonly persistent?: boolean;
}

/** Options for `ctx.toast`. */
export interface ToastLayerOptions extends LayerOptions {
  /** Milliseconds that it shows for; with `Infinity` it stays until it is clicked or despawned. Default: 4000. */
  readonly duration?: number;
}
