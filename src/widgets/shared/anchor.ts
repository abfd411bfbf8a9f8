// A place in a widget that outlasts a change of width, so that a scroll view can keep it at the top.

/** A widget that can name the place at which a row begins, and find it again at another width. */
interface Anchoring {
  anchorAt(width: number, row: number): object;
  rowAt(width: number, anchor: object): number;
}

/** The widget's own name for a place, or else a share of its height. */
type Anchor = { readonly own: object; readonly kind: unknown; readonly share: number } | number;

/** A place in one of a list of widgets. */
export interface EntryAnchor {
  readonly index: number;
  readonly within: Anchor;
}

const isAnchoring = (widget: unknown): widget is Anchoring =>
  typeof widget === 'object' && widget !== null && 'anchorAt' in widget && 'rowAt' in widget;

export function anchorIn(widget: unknown, width: number, height: number, row: number): Anchor {
  const share = row / Math.max(1, height);
  return isAnchoring(widget) ? { own: widget.anchorAt(width, row), kind: widget.constructor, share } : share;
}

export function rowIn(widget: unknown, width: number, height: number, anchor: Anchor): number {
  if (typeof anchor === 'number') return Math.round(anchor * height);
  // Another kind of widget may have taken its place, and would not understand the anchor.
  const isSameKind = isAnchoring(widget) && widget.constructor === anchor.kind;
  return isSameKind ? widget.rowAt(width, anchor.own) : Math.round(anchor.share * height);
}
