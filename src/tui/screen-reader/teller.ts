import type { Description } from '../../render/narrator.js';
import { type FloodGuard, stepOf } from './flood-guard.js';
import { limit, linesOf, type News, SIDE_LINES, summarize, withPanes } from './news.js';
import type { Entry, LayerEntry, TextEntry, WidgetEntry } from './outline.js';
import { type Focus, findFocus, isWidget, itemsOf, reachable, read, readOwner } from './reading.js';
import { contentLine, errorLine, fullLine, sentence, tidyLine, valueLine } from './wording.js';

/** The items of a list that are told with a new screen. Reading it again tells all that show. */
const FIRST_ITEMS = 10;
/** The lines that one key may bring. */
const MOST_LINES = 60;
const LAYER_NAMES = { modal: 'Dialog', popup: 'Popup', toast: '' };

/** What to tell of a frame. */
export interface Telling {
  readonly lines: string[];
  readonly focus: Focus | undefined;
  /** The focus is new, or is told again. */
  readonly introduces: boolean;
}

/** Remembers what the user has been told, and finds the fewest lines that bring that up to date with a frame. */
export class Teller {
  private readonly guard: FloodGuard;
  /** The widgets as they were last told. */
  private widgets = new Map<string, Description>();
  /** The lines of text that have been told or passed over, with how many of each show. */
  private heard = new Map<string, number>();
  private textsBefore = new Map<string, string>();
  /** The layers that are open, with their names. */
  private layers = new Map<string, string>();
  private focus: Focus | undefined;
  private readonly logged: WeakSet<object>;
  private wholeScreen: 'first' | 'again' | undefined = 'first';
  private repeatsFocus = false;
  /** The last input has changed the focus, or its value. */
  private focusAnswered = false;

  constructor(guard: FloodGuard, logged: WeakSet<object>) {
    this.guard = guard;
    this.logged = logged;
  }

  readAgain(): void {
    this.wholeScreen = 'again';
  }

  repeatFocus(): void {
    this.repeatsFocus = true;
  }

  tell(all: readonly Entry[]): Telling {
    const entries = reachable(all);
    const focus = findFocus(entries);
    const { wholeScreen } = this;
    const moved = focus?.id !== this.focus?.id;
    const formerStays = all.some(({ id, owner }) => id === this.focus?.id || owner === this.focus?.id);
    const opened = this.openedLayers(entries);
    const closed = [...this.layers].filter(([id]) => !all.some(({ layer }) => layer?.id === id));
    const unheard = this.findUnheard(all);
    const isNew = (entry: Entry): boolean => (isWidget(entry) ? !this.widgets.has(entry.id) : unheard.has(entry));
    // Another page has taken the place of the one that had the focus.
    const isNewPage = moved && !formerStays && closed.length === 0 && (focus === undefined || isNew(focus.entry));
    const isShown = (entry: Entry): boolean =>
      wholeScreen !== undefined || opened.has(entry.layer?.id ?? '') || (isNewPage && isNew(entry));
    const shown = entries.filter(isShown);
    const rest = entries.filter((entry) => !isShown(entry));
    const introduces = moved || wholeScreen !== undefined || this.repeatsFocus;
    const waiting = new Set<Entry>(all.slice(0, all.length - entries.length).filter(isNew));

    if (this.guard.isAfterInput) this.focusAnswered = false;
    const log = this.takeLog(rest, shown);
    const own = focus && !introduces ? this.changeOfFocus(focus, waiting) : [];
    const changed = !moved && (own.length > 0 || this.isEdited(focus));
    this.focusAnswered ||= moved || changed;
    const news = rest.flatMap((entry) => {
      if (entry === focus?.entry && isWidget(entry)) return [];
      if (isWidget(entry) && this.hasOnlyShifted(entry, all)) return [];
      return (isWidget(entry) ? this.newsOfWidget(entry, moved) : this.newsOfText(entry, unheard, log, waiting)) ?? [];
    });
    const { ofFocus, others } = this.select(news, focus, moved, waiting);
    // A search that jumps to a match has told that line already.
    if (changed && focus && isWidget(focus.entry)) ofFocus.length = 0;
    const screen = this.readAll(shown, opened, focus);
    const arrival = focus && introduces ? this.arrive(focus, entries, shown, ofFocus) : [];
    const lines = [
      ...closed.flatMap(([, name]) => (name ? `${name} closed` : [])),
      ...log,
      // Where the user is comes last with a new screen or a new focus, and first with a new value.
      ...(introduces ? [...others, ...screen, ...arrival, ...ofFocus] : [...own, ...ofFocus, ...others, ...screen]),
    ];

    this.remember(all, entries, waiting);
    for (const [id] of closed) this.layers.delete(id);
    this.focus = focus;
    this.repeatsFocus = false;
    if (entries.length > 0 || wholeScreen === 'again') this.wholeScreen = undefined;
    if (wholeScreen === 'again' && entries.length === 0) lines.push('The screen is empty');
    return { lines: lines.filter((line) => line !== ''), focus, introduces };
  }

  private openedLayers(entries: readonly Entry[]): Map<string, LayerEntry> {
    return new Map(entries.flatMap(({ layer }) => (layer && !this.layers.has(layer.id) ? [[layer.id, layer]] : [])));
  }

  private findUnheard(entries: readonly Entry[]): Set<Entry> {
    const left = new Map(this.heard);
    return new Set(
      entries.filter((entry) => {
        if (isWidget(entry)) return false;
        const count = left.get(keyOf(entry)) ?? 0;
        left.set(keyOf(entry), count - 1);
        return count <= 0;
      }),
    );
  }

  /** The blocks of growing texts that have been finished. Those of `shown` are read with their screen. */
  private takeLog(rest: readonly Entry[], shown: readonly Entry[]): string[] {
    const take = (entries: readonly Entry[]): string[] =>
      entries
        .flatMap((entry) => (isWidget(entry) ? (entry.description.log ?? []) : []))
        .flatMap(({ id, text }) => (this.logged.has(id) || !this.logged.add(id) ? [] : tidyLine(text)));
    take(shown);
    return take(rest);
  }

  private readAll(
    shown: readonly Entry[],
    opened: ReadonlyMap<string, LayerEntry>,
    focus: Focus | undefined,
  ): string[] {
    const most = this.wholeScreen === 'again' ? Number.POSITIVE_INFINITY : FIRST_ITEMS;
    const named = new Set<string>();
    return shown.flatMap((entry) => {
      const hasFocus = entry === focus?.entry;
      // The focus is told last. Only a screen that is read again tells it in its place too.
      const isAllTold = hasFocus && isWidget(entry) && !entry.description.lines?.length;
      const isLeftOut = isAllTold && (this.wholeScreen !== 'again' || entry === shown.at(-1));
      const lines = isLeftOut ? [] : read(entry, most, hasFocus).filter(Boolean);
      const { layer } = entry;
      if (!layer || named.has(layer.id) || !(this.wholeScreen || opened.has(layer.id))) return lines;
      const isMenu = isWidget(entry) && entry.description.role === 'menu';
      const name = isMenu ? 'Menu' : LAYER_NAMES[layer.kind];
      if (opened.has(layer.id)) this.layers.set(layer.id, name);
      if (lines.length === 0 && !isLeftOut) return lines;
      named.add(layer.id);
      return name === '' || isMenu ? lines : [lines[0] ? `${name}: ${lines[0]}` : name, ...lines.slice(1)];
    });
  }

  /** The line for a new focus. It starts with the panes that the focus has come into. */
  private arrive(
    { entry, id }: Focus,
    entries: readonly Entry[],
    shown: readonly Entry[],
    following: readonly string[],
  ): string[] {
    const wasRead = shown.includes(entry);
    const former = this.focus?.entry.panes ?? [];
    const panes = entry.panes.filter((pane) => !wasRead && !former.some(({ id }) => id === pane.id));
    const titles = panes.map(({ title }) => title);
    if (!isWidget(entry)) {
      const own = readOwner(entries, id, SIDE_LINES);
      const isTold = following.length > 0 || (wasRead && own[0]?.kind !== 'highlight');
      const [first, ...more] = isTold ? [] : own.map(({ text }) => text);
      return [sentence(...titles, first), ...more];
    }
    const { description } = entry;
    const { field, hint, error, label } = description;
    if (field && !field.label) {
      return [sentence(...titles), valueLine(description), errorLine(error, label)];
    }
    const isAlone = wasRead && !shown.some((other) => other !== entry && isWidget(other) && other.description.state);
    if (isAlone && description.lines?.length)
      return [hint ?? '', itemsOf(entry).length > 0 ? valueLine(description) : ''];
    return [sentence(...titles, fullLine(description), hint)];
  }

  private isEdited(focus: Focus | undefined): boolean {
    if (!focus || !isWidget(focus.entry)) return false;
    return focus.entry.description.field?.text !== this.widgets.get(focus.id)?.field?.text;
  }

  private changeOfFocus({ entry }: Focus, waiting: Set<Entry>): string[] {
    if (!isWidget(entry)) return [];
    const now = entry.description;
    const before = this.widgets.get(entry.id) ?? {};
    const isResized = now.count !== before.count && now.firstLine === undefined;
    const isMoved = now.index !== before.index || now.value !== before.value || isResized;
    const detail = now.detail ?? (before.detail === 'marked' ? 'not marked' : valueLine(now));
    const value = isMoved ? valueLine(now) : now.detail !== before.detail && detail;
    const status = sentence(...(now.status ?? []).filter((part) => !before.status?.includes(part)));
    // An order or a level is told before the item that it leads to, and a count of marks after.
    const line = sentence(now.role !== before.role && now.role, ...(isMoved ? [status, value] : [value, status]));
    const error = now.error !== before.error && errorLine(now.error);
    if (line === '' || (this.guard.isAfterInput && now.index !== before.index))
      return [line, error || ''].filter(Boolean);
    const verdict = this.guard.judge({ id: entry.id, text: line, before: valueLine(before) });
    if (verdict === 'asked' || (verdict === 'due' && this.guard.admit([entry.id]) > 0) || error)
      return [line, error || ''];
    waiting.add(entry);
    return [];
  }

  /** Widgets without a state are known by their order, so when one comes or goes, those after it get other ids. */
  private hasOnlyShifted({ id, description: now }: WidgetEntry, all: readonly Entry[]): boolean {
    const saysTheSame = (other: Description | undefined): boolean =>
      other !== undefined && other.value === now.value && other.label === now.label && other.role === now.role;
    if (now.state || !now.value || saysTheSame(this.widgets.get(id))) return false;
    const isStillThere = (formerId: string): boolean =>
      all.some((entry) => entry.id === formerId && isWidget(entry) && saysTheSame(entry.description));
    return [...this.widgets].some(([formerId, told]) => saysTheSame(told) && !isStillThere(formerId));
  }

  private newsOfWidget(entry: WidgetEntry, focusMoved: boolean): News | undefined {
    const now = entry.description;
    const before = this.widgets.get(entry.id);
    // A field that scrolls into view as the focus moves is told when the focus reaches it.
    if (!before) return focusMoved && now.state ? undefined : { entry, lines: read(entry, SIDE_LINES) };
    if (now.error && now.error !== before.error) return { entry, lines: [errorLine(now.error, now.label)] };
    if (entry.id === this.focus?.id || now.firstLine !== undefined) return undefined;
    const isSame = now.value === before.value && now.index === before.index && now.detail === before.detail;
    const isRenamed = !now.state && now.label !== before.label && !now.value;
    if (isSame && now.field?.text === before.field?.text && !isRenamed) return undefined;
    if (
      now.progress !== undefined &&
      !this.guard.isAfterInput &&
      stepOf(now.progress) === stepOf(before.progress ?? -1)
    ) {
      return undefined;
    }
    return { entry, lines: [sentence(now.label, contentLine(now))] };
  }

  private newsOfText(
    entry: TextEntry,
    unheard: Set<Entry>,
    log: readonly string[],
    waiting: Set<Entry>,
  ): News | undefined {
    if (!unheard.has(entry)) return undefined;
    const { text, widget } = entry;
    const isDocument = widget?.description.firstLine !== undefined;
    if (isDocument && !entry.focused) {
      waiting.add(entry);
      return undefined;
    }
    if (widget?.description.log && (!this.guard.isAfterInput || log.includes(text))) return undefined;
    // A row that has only lost its pointer, such as `> `, is no news.
    const before = this.textsBefore.get(entry.id);
    const hadPointer = before !== text && before?.trim().replace(/^[^\p{L}\p{N}]+/u, '') === text.trim();
    if (hadPointer && entry.kind === 'text' && !isDocument) return undefined;
    return text !== '' || isDocument ? { entry, lines: [text] } : undefined;
  }

  /** Decides which news is told now, which later and which never. */
  private select(
    news: readonly News[],
    focus: Focus | undefined,
    moved: boolean,
    waiting: Set<Entry>,
  ): { ofFocus: string[]; others: string[] } {
    const [ofFocus, errors, asked, due]: News[][] = [[], [], [], []];
    for (const item of news) {
      const { entry, lines } = item;
      const isOwn =
        focus !== undefined && !isWidget(entry) && (entry.widget?.id === focus.id || entry.owner === focus.id);
      const description = isWidget(entry) ? entry.description : undefined;
      const former = description && this.widgets.get(entry.id);
      const before = former ? sentence(former.label, contentLine(former)) : this.textsBefore.get(entry.id);
      const change = { id: entry.id, text: lines.join(), before, progress: description?.progress };
      const verdict = isOwn && moved ? 'asked' : this.guard.judge(change);
      if (description?.error && description.error !== former?.error) errors.push(item);
      else if (verdict === 'asked') (isOwn ? ofFocus : asked).push(item);
      else if (verdict === 'due') due.push(item);
      else waiting.add(entry);
    }
    // A key that seems to have done nothing may have changed a line that also changes by itself.
    const isUnanswered =
      this.guard.isAfterInput && !(focus && isWidget(focus.entry)) && asked.length + ofFocus.length === 0;
    const isFresh = ({ entry }: News) => !isWidget(entry) && entry.text !== this.textsBefore.get(entry.id);
    const fresh = isUnanswered && !moved ? news.filter((item) => waiting.has(item.entry) && isFresh(item)) : [];
    if (fresh.length === 1 && waiting.delete(fresh[0].entry)) asked.push(fresh[0]);
    const admitted = due.length > 0 ? this.guard.admit(due.map(({ entry }) => entry.id)) : 0;
    if (admitted === 0) for (const { entry } of due) waiting.add(entry);
    const ownLines = limit(ofFocus, MOST_LINES);
    // What Enter brings is what the user is waiting for. What follows a moving selection is only a preview.
    const isAside =
      !this.guard.isAfterEnter && (this.focusAnswered || ofFocus.length > 0) && linesOf(asked).length > SIDE_LINES;
    return {
      ofFocus: ofFocus.length > 0 && ownLines.length === 0 && !moved ? ['blank'] : ownLines,
      others: [
        ...linesOf(errors),
        ...(isAside ? [summarize(asked)] : limit(asked, MOST_LINES)),
        ...(admitted > 0 ? limit(withPanes(due), admitted) : []),
      ],
    };
  }

  private remember(all: readonly Entry[], inReach: readonly Entry[], waiting: ReadonlySet<Entry>): void {
    const [widgets, heard, texts] = [
      new Map<string, Description>(),
      new Map<string, number>(),
      new Map<string, string>(),
    ];
    const covered = all.length - inReach.length;
    for (const [index, entry] of all.entries()) {
      if (isWidget(entry)) {
        const told = waiting.has(entry) || index < covered ? this.widgets.get(entry.id) : entry.description;
        if (told) widgets.set(entry.id, told);
        continue;
      }
      texts.set(entry.id, entry.text);
      if (!waiting.has(entry)) heard.set(keyOf(entry), (heard.get(keyOf(entry)) ?? 0) + 1);
    }
    this.widgets = widgets;
    this.heard = heard;
    this.textsBefore = texts;
  }
}

const keyOf = ({ layer, key }: TextEntry): string => `${layer?.id} ${key}`;
