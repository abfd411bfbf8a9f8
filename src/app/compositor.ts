import type { TuiEvent } from '../events/types.js';
import type { Frame } from '../render/frame.js';
import type { Tui } from '../tui/tui.js';
import type { ActionQueue } from './action-queue.js';
import type { EntityNode } from './entity-node.js';
import type { Focus } from './focus.js';
import type { Layers } from './layers/layers.js';
import type { Mounts } from './mounts.js';
import type { Pointer } from './pointer.js';
import type { Scene } from './scene.js';
import type { TextSelection } from './text-selection.js';

/** An app whose every frame changes the next, as by making a new state in `draw`, is drawn only this often. */
const MOST_ROUNDS = 3;

/** Something that watches the app from outside its entities, and draws over them: the inspector. */
export interface Overlay {
  /** Sees each event first, and says whether it took it. */
  intercept(event: TuiEvent): boolean;
  draw(frame: Frame): void;
}

/** What goes into a frame, and what learns from it. */
export interface CompositorParts {
  readonly tui: Pick<Tui, 'draw' | 'drawUnsent'>;
  readonly root: EntityNode;
  readonly scene: Pick<Scene, 'record'>;
  readonly layers: Pick<Layers, 'draw'>;
  readonly selection: Pick<TextSelection, 'draw'>;
  readonly focus: Pick<Focus, 'prepare' | 'settle'>;
  readonly pointer: Pick<Pointer, 'settle'>;
  readonly mounts: Pick<Mounts, 'sweep'>;
  readonly actions: Pick<ActionQueue<unknown>, 'drainForInput'>;
}

/** Draws the app's frames: the root, the layers, the selected text and the overlay. */
export class Compositor {
  overlay: Overlay | undefined;
  /** Code of the app has run since the last frame, so that frame may no longer tell what is where. */
  outdated = true;
  private readonly parts: CompositorParts;
  private sent = false;
  private settled = true;

  constructor(parts: CompositorParts) {
    this.parts = parts;
  }

  /** Whether the terminal shows the app as it is now. */
  get isShown(): boolean {
    return this.sent && !this.outdated;
  }

  /** Draws a frame and sends it to the terminal. */
  show(): void {
    this.drawUntilSettled(() => this.parts.tui.draw(this.paint));
    this.sent = true;
  }

  /** Draws a frame only to learn from it, unless the last one is still right. */
  refresh(): void {
    if (!this.outdated) return;
    this.drawUntilSettled(() => this.parts.tui.drawUnsent(this.paint));
    this.sent = false;
  }

  private drawUntilSettled(draw: () => void): void {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      this.settled = true;
      draw();
      if (this.settled) return;
    }
  }

  private readonly paint = (frame: Frame): void => {
    const { root, scene, layers, selection, focus } = this.parts;
    this.outdated = false;
    focus.prepare();
    scene.record(frame, () => {
      frame.render(root);
      frame.flushAbove();
      layers.draw(frame);
    });
    selection.draw(frame);
    this.overlay?.draw(frame);
    if (this.settle()) frame.outdated = true;
    this.settled = !frame.outdated;
  };

  /** Focus, hover and mounting depend on what was drawn, and change what is drawn. Says whether they did. */
  private settle(): boolean {
    const { focus, mounts, actions, pointer } = this.parts;
    const focusMoved = focus.settle();
    const ranHooks = mounts.sweep();
    // What a new child sends in `init` is handled before that child is seen.
    if (ranHooks) actions.drainForInput();
    return pointer.settle() || focusMoved || ranHooks;
  }
}
