import type { Frame } from '../render/frame.js';
import type { Rect } from '../render/geometry/rect.js';
import type { EntityNode } from './entity-node.js';

/** A visible part of the screen that belongs to an entity. */
export interface Region {
  readonly node: EntityNode;
  readonly area: Rect;
  /** Drawn by `frame.renderAbove`. */
  readonly above: boolean;
  /** How many panes, soft wraps and decorations the frame had when it began: those lie beneath it. */
  readonly panesBeneath: number;
  readonly wrapsBeneath: number;
  readonly decorationsBeneath: number;
}

/** What the last frame showed: which entities were drawn, where, in what order and by whom. */
export class Scene {
  /** In the order of drawing, those that were clipped away included. */
  order: EntityNode[] = [];
  /** The order of the frame before. */
  previousOrder: EntityNode[] = [];
  /** Those in `order` that the frame before did not draw. */
  appeared: EntityNode[] = [];
  /** The frame that is being drawn, or else the last one. */
  frame: Frame | undefined;
  /** To be scrolled into view when it is next drawn. */
  toReveal: EntityNode | undefined;
  /** Whether a frame is being drawn. */
  recording = false;
  private regions: Region[] = [];
  private serial = 0;

  /** Records the entities that `paint` draws into `frame`. */
  record(frame: Frame, paint: () => void): void {
    this.serial++;
    this.previousOrder = this.order;
    this.order = [];
    this.appeared = [];
    this.regions = [];
    this.frame = frame;
    this.recording = true;
    try {
      paint();
    } finally {
      this.recording = false;
      this.toReveal = undefined;
    }
  }

  draw(node: EntityNode, frame: Frame, area: Rect): void {
    if (frame !== this.frame || !this.recording) {
      // Drawn somewhere else than the screen, such as into scrollback.
      node.component.draw(frame, area);
      return;
    }
    node.area = area;
    if (!this.shows(node)) {
      if (node.drawnIn !== this.serial - 1) this.appeared.push(node);
      node.drawnIn = this.serial;
      node.drawnAt = this.order.push(node) - 1;
      node.drawnBy = frame.owner as EntityNode | undefined;
    }
    if (node === this.toReveal) frame.reveal(area);
    this.addRegion(node, frame, area, false);

    const { focused, hovered, owner } = frame;
    frame.focused = node.focused;
    if (frame.focused) frame.focusedDraws++;
    frame.hovered = node.hovered;
    frame.owner = node;
    const { component, layer } = node;
    // The widgets that it draws move the cursor on to their current item.
    if (frame.focused && component.focusable) frame.noteFocus(frame.buffer.clipLeft, frame.buffer.clipTop);
    frame.narrator?.enter({ owner: node, focusable: component.focusable, layer: layer?.kind });
    try {
      component.draw(frame, area);
    } finally {
      frame.narrator?.exit();
      frame.focused = focused;
      frame.hovered = hovered;
      frame.owner = owner;
    }
  }

  /** What the frame before drew at this point. It is most often what comes next, which saves a look-up. */
  get expected(): EntityNode | undefined {
    return this.previousOrder[this.order.length];
  }

  shows(node: EntityNode): boolean {
    return node.drawnIn === this.serial;
  }

  /** The topmost region at a cell. */
  hit(x: number, y: number): Region | undefined {
    return this.regions.findLast((region) => region.node.alive && region.area.contains(x, y));
  }

  drawsAbove(node: EntityNode): boolean {
    return this.regions.some((region) => region.above && region.node === node);
  }

  /**
   * The way an event bubbles: through the entities that drew `target`, so that a scroll view is on the way of what
   * it holds, and through parents where there is no such entity. It ends at a modal.
   */
  route(target: EntityNode): EntityNode[] {
    const route: EntityNode[] = [];
    let node: EntityNode | undefined = target;
    while (node && !route.includes(node)) {
      route.push(node);
      if (node.layer?.kind === 'modal') break;
      node = (this.shows(node) && node.drawnBy) || node.parent;
    }
    return route;
  }

  addRegion(node: EntityNode, frame: Frame, area: Rect, above: boolean): void {
    const visible = area.intersection(frame.clip);
    if (visible.isEmpty) return;
    const [panesBeneath, wrapsBeneath] = [frame.panes.length, frame.softWraps.length];
    this.regions.push({
      node,
      area: visible,
      above,
      panesBeneath,
      wrapsBeneath,
      decorationsBeneath: frame.decorations.length,
    });
  }
}
