import { checkText, toFlag } from '../../base/validate.js';
import type { StateHost } from '../../events/outcome.js';
import type { TuiEvent } from '../../events/types.js';
import { HANDLED, type PickerOutcome, PickerState } from '../picker/picker-state.js';
import type { FrameClock } from '../shared/fuzzy.js';
import { chordOf } from '../shared/input.js';
import { storedFields } from '../shared/stored.js';
import { type FileItem, type FolderEntry, type FolderLister, Listing } from './listing.js';
import { isAbsolute, isWithin, join, lastName, normalize } from './paths.js';

/** What an event did to a `FilePicker`. `value` is a path: the selected or chosen one, or for `change` the new folder. */
export type FilePickerOutcome =
  | PickerOutcome
  | { readonly type: 'navigate'; readonly value: string }
  | { readonly type: 'select'; readonly value: string }
  | { readonly type: 'change'; readonly value: string };

/** A file picker's state as plain data: what `toJSON` gives, and with any field left out, what the constructor takes. */
export interface FilePickerStateData {
  /** The folder that shows. Paths in outcomes start with it. Default `'.'`. */
  readonly folder: string;
  /** The name of the selected entry. By default `null`, for the first. */
  readonly name: string | null;
  /** What has been typed. Default `''`. */
  readonly filter: string;
  /** Whether names that start with a dot show. Default `false`. */
  readonly showHidden: boolean;
}

/** What a `FilePicker` tells its state. */
export interface FileRules {
  readonly list: FolderLister;
  readonly root: string | undefined;
  readonly picksFolders: boolean;
  readonly accept: ((entry: FolderEntry) => boolean) | undefined;
}

const UP: FileItem = { name: '..', label: '../', isFolder: true };
const HERE: FileItem = { name: '.', label: './', description: 'Choose this folder' };

/**
 * The folder, the filter and the selection of a {@link FilePicker}, and the entries that were listed.
 *
 * @example
 * const picker = new FilePickerState({ folder: process.cwd() });
 * const outcome = picker.handleEvent(event);
 * if (outcome.type === 'select') ctx.send({ type: 'open', path: outcome.value });
 */
export class FilePickerState extends PickerState<FolderEntry & { readonly label: string }> {
  /** Whether names that start with a dot show. They also do while the filter starts with one. */
  showHidden: boolean;
  /** @internal */
  listing: Listing | undefined;
  private current: string;
  private rules: FileRules | undefined;
  /** The entry to select once the folder is listed. */
  private wanted: string | null;
  /** What the items were last made from. */
  private shown: { readonly from: Listing; readonly settings: string } | undefined;
  private host: StateHost | undefined;

  /** By default it shows the working folder. */
  constructor({ folder = '.', name = null, filter, showHidden = false }: Partial<FilePickerStateData> = {}) {
    super(null, filter);
    this.current = normalize(checkText(folder, 'folder'));
    this.wanted = name === null ? null : checkText(name, 'name');
    this.showHidden = toFlag(showHidden, 'showHidden');
  }

  /** Reads back what `toJSON` gave. The folder is listed anew. */
  static fromJSON(value: unknown): FilePickerState {
    return new FilePickerState(storedFields(value, 'FilePickerState'));
  }

  /** The folder that shows. Setting it clears the filter. */
  get folder(): string {
    return this.current;
  }

  set folder(folder: string) {
    this.current = normalize(checkText(folder, 'folder'));
    this.filter = '';
    this.reload();
    this.wanted = null;
  }

  /** The path of the selected entry, once the folder is listed. */
  get value(): string | undefined {
    return this.item && join(this.current, this.item.name);
  }

  /** Lists the folder again. */
  reload(): void {
    this.wanted = this.item?.name ?? this.wanted;
    this.listing?.abort();
    this.listing = undefined;
    this.items = [];
  }

  /** Takes what a `Select` does. Enter, → and / enter a folder, ← and Backspace leave it, and Alt+H shows hidden names. */
  handleEvent(event: TuiEvent): FilePickerOutcome {
    const chord = chordOf(event);
    this.update();
    this.followTypedFolders();
    const isIdle = this.filter === '';
    if (chord === 'alt+h') {
      this.showHidden = !this.showHidden;
      return HANDLED;
    }
    if (chord === 'alt+up' || (isIdle && (chord === 'left' || chord === 'backspace'))) return this.enter('..');
    // A typed `./` is this folder, though its dot matches `../`.
    const endsName = chord === '/' && !isIdle && this.filter !== '.';
    if (endsName || (chord === 'right' && this.input.caret === this.filter.length)) {
      this.settle();
      if (this.item?.isFolder) return this.enter(this.item.name);
    }
    const step = this.step(event);
    if (typeof step !== 'string') return step.type === 'filter-changed' ? (this.followTypedPath() ?? step) : step;
    const { item, value } = this;
    if (!item || value === undefined) return HANDLED;
    const acts = step === 'enter' || (event.type === 'mouse' && event.clicks === 2);
    if (!acts) return { type: 'navigate', value };
    return item.isFolder ? this.enter(item.name) : { type: 'select', value };
  }

  /** A `Control` calls this, so that a listing shows at once and despawning it aborts one that is on its way. */
  attach(host: StateHost): void {
    this.host = host;
    host.signal.addEventListener('abort', () => this.listing?.items || this.reload(), { once: true });
  }

  /** The state as plain data. */
  toJSON(): FilePickerStateData {
    const { folder, filter, showHidden } = this;
    return { folder, name: this.item?.name ?? this.wanted, filter, showHidden };
  }

  /** @internal Takes the rules of the widget about to be drawn. */
  prepare(rules: FileRules, clock: FrameClock): void {
    this.rules = rules;
    if (rules.root !== undefined && !isWithin(this.current, rules.root)) this.folder = rules.root;
    this.update(clock);
    this.followTypedFolders();
    this.takeItems(this.items, clock);
  }

  private get item(): FileItem | undefined {
    return this.selected === null ? undefined : this.items[this.selected];
  }

  private allows(folder: string): boolean {
    return this.rules?.root === undefined || isWithin(folder, this.rules.root);
  }

  /** Starts listing the folder if needed, and makes the items from its entries. */
  private update(clock?: FrameClock): void {
    const { rules } = this;
    if (!rules) return;
    this.listing ??= new Listing(rules.list, this.current, () => this.host?.signal.aborted || this.host?.wake());
    const { listing } = this;
    if (clock) listing.advance(clock);
    const showsHidden = this.showHidden || /^\.(?!\.)/.test(this.filter);
    const parent = join(this.current, '..');
    const hasParent = parent !== this.current && this.allows(parent);
    const settings = `${showsHidden} ${hasParent} ${rules.picksFolders}`;
    if (!listing.items || (this.shown?.from === listing && this.shown.settings === settings)) return;

    const name = this.shown?.from === listing && this.filter !== '' ? null : (this.item?.name ?? this.wanted);
    const entries = listing.items.filter(
      (item) =>
        (showsHidden || !item.name.startsWith('.')) &&
        (item.isFolder || (!rules.picksFolders && (rules.accept?.(item) ?? true))),
    );
    const isChoosable = rules.picksFolders && listing.error === undefined;
    this.items = [...(hasParent ? [UP] : []), ...(isChoosable ? [HERE] : [])].concat(entries);
    this.shown = { from: listing, settings };
    this.wanted = null;
    const index = name === null ? -1 : this.items.findIndex((item) => item.name === name);
    if (index < 0 && this.filter.trim() !== '') this.restart();
    else this.selected = index < 0 ? Math.min(Number(hasParent), Math.max(0, this.items.length - 1)) : index;
  }

  /** Going up selects the folder that was left. */
  private enter(name: string): FilePickerOutcome {
    const from = this.current;
    const to = join(from, name);
    if (to === from || !this.allows(to)) return HANDLED;
    this.folder = to;
    if (name === '..') this.wanted = lastName(from) ?? null;
    this.update();
    return { type: 'change', value: to };
  }

  /** A whole path that is typed or pasted leads to its folder, and its last name stays as the filter. */
  private followTypedPath(): FilePickerOutcome | undefined {
    const { filter } = this;
    const cut = Math.max(filter.lastIndexOf('/'), filter.startsWith('/') ? -1 : filter.lastIndexOf('\\')) + 1;
    const follows = isAbsolute(filter) && this.allows(filter.slice(0, cut));
    if (follows) {
      this.folder = filter.slice(0, cut);
      this.filter = filter.slice(cut);
    }
    this.update();
    const entered = this.enterTypedFolders();
    return follows || entered ? { type: 'change', value: this.current } : undefined;
  }

  /** Goes on along a path that was pasted, or typed faster than its folders were listed. */
  private followTypedFolders(): void {
    if (!this.enterTypedFolders()) return;
    const outcome: FilePickerOutcome = { type: 'change', value: this.current };
    // The app's handler is not to run in the middle of a frame.
    queueMicrotask(() => this.host?.emit?.(outcome));
  }

  /** Enters the folders that the filter starts with, as far as they are listed. Tells whether there was one. */
  private enterTypedFolders(): boolean {
    const from = this.current;
    for (let cut = this.filter.indexOf('/'); cut > 0; cut = this.filter.indexOf('/')) {
      const [name, rest] = [this.filter.slice(0, cut), this.filter.slice(cut + 1)];
      const isFolder = name === '..' || this.listing?.items?.some((item) => item.isFolder && item.name === name);
      if (name !== '.' && (!isFolder || !this.allows(join(this.current, name)))) break;
      if (name !== '.') this.folder = join(this.current, name);
      this.filter = rest;
      this.update();
      if (name === '.') this.restart();
    }
    return this.current !== from;
  }
}
