// Reads the entries of one frame, with no regard to the frames before.
import { type Entry, hasItems, type TextEntry, type WidgetEntry } from './outline.js';
import { fullLine, headLine, sentence } from './wording.js';

/** What has the focus: a widget, or an entity that only draws text. */
export interface Focus {
  readonly id: string;
  readonly entry: Entry;
}

export const isWidget = (entry: Entry): entry is WidgetEntry => entry.kind === 'widget';

/** The entries that are not under a modal. */
export function reachable(entries: readonly Entry[]): Entry[] {
  const modal = entries.findLast(({ layer }) => layer?.kind === 'modal')?.layer;
  const first = modal ? entries.findIndex(({ layer }) => layer?.id === modal.id) : 0;
  return entries.slice(first);
}

/** Without an `App` everything is drawn as focused, so a field goes first, and else what was drawn last. */
export function findFocus(entries: readonly Entry[]): Focus | undefined {
  const focused = entries.filter((entry) => entry.focused && entry.layer?.kind !== 'toast');
  const widgets = focused.filter(isWidget);
  const controls = widgets.filter(({ description }) => (description.state ?? description.index) !== undefined);
  const last = controls.at(-1);
  const widget =
    (last?.description.role === 'button' ? last : controls.findLast(({ description }) => description.field)) ??
    last ??
    widgets.find(({ focusable, description }) => focusable && (description.role || description.value));
  if (widget) return { id: widget.id, entry: widget };
  const entry = focused.find(({ focusable }) => focusable);
  return entry && { id: entry.owner, entry };
}

/** The items that are told with a widget. */
export function itemsOf({ description }: WidgetEntry): readonly string[] {
  return hasItems(description) ? (description.lines ?? []) : [];
}

/** The lines for an entry. Of a widget's items, no more than `most` are told. */
export function read(entry: Entry, most: number, hasFocus = false): string[] {
  if (entry.kind === 'highlight') return [];
  if (!isWidget(entry)) return [entry.text];
  const { description } = entry;
  const items = itemsOf(entry);
  const rest = items.length - most;
  return [
    // The current item of the focus is told last of all.
    hasFocus && items.length > 0 ? headLine(description) : fullLine(description),
    ...(rest > 1 ? [...items.slice(0, most), `and ${rest} more`] : items).map((item) => sentence(item)),
  ];
}

/** The lines that stand for an entity that only draws text: what it highlights, or else its start. */
export function readOwner(entries: readonly Entry[], owner: string, most: number): TextEntry[] {
  const own = entries.filter((entry): entry is TextEntry => entry.owner === owner && !isWidget(entry));
  const highlights = own.filter(({ kind }) => kind === 'highlight');
  return (highlights.length > 0 ? highlights : own.filter(({ kind, text }) => kind === 'text' && text)).slice(0, most);
}
