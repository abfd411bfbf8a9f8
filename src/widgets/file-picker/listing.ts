import { show } from '../../base/validate.js';
import type { FrameClock } from '../shared/fuzzy.js';
import { compareTexts, runSlice, sortIndexes, type Task } from '../shared/sliced-sort.js';

/** A file or a folder, as a `FilePicker` lists it. */
export interface FolderEntry {
  /** Its name within the folder. It may have slashes, for a flat list of all that lies below. */
  readonly name: string;
  /** Whether it can be entered. */
  readonly isFolder?: boolean;
  /** Shown after the name, such as a size. */
  readonly description?: string;
}

/** Lists a folder, in any order. The signal is aborted when the answer is no longer wanted. */
export type FolderLister = (
  folder: string,
  signal: AbortSignal,
) => Iterable<FolderEntry> | PromiseLike<Iterable<FolderEntry>>;

/** An entry as the list shows it. A folder's label ends in a slash. */
export interface FileItem extends FolderEntry {
  readonly label: string;
}

/** How often a frame looks whether a listing has come. On a bare `Tui` nothing else would draw it. */
const POLL_INTERVAL = 50;
const ENTRIES_PER_STEP = 1024;

/** The entries of one folder while they are fetched and sorted, and afterwards. */
export class Listing {
  /** Folders first, each kind in natural order. It is missing until they are all there. */
  items: readonly FileItem[] | undefined;
  error: string | undefined;
  private readonly controller = new AbortController();
  private task: Task<FileItem[]> | undefined;

  constructor(list: FolderLister, folder: string, wake: () => void) {
    const take = (entries: Iterable<FolderEntry>) => {
      this.task = arrange(entries);
      this.advance();
    };
    try {
      const answer = list(folder, this.controller.signal);
      if (typeof (answer as PromiseLike<unknown> | undefined)?.then !== 'function')
        take(answer as Iterable<FolderEntry>);
      else
        void Promise.resolve(answer)
          .then(take, (error) => this.fail(error))
          .then(wake);
    } catch (error) {
      this.fail(error);
    }
  }

  /** Does a slice of the sorting, and asks for another frame until all is done. */
  advance(clock?: FrameClock): void {
    if (this.items || this.controller.signal.aborted) return;
    try {
      if (this.task) this.items = runSlice(this.task, clock);
      else clock?.redrawAt(clock.time + POLL_INTERVAL);
    } catch (error) {
      this.fail(error);
    }
  }

  abort(): void {
    this.controller.abort();
  }

  private fail(error: unknown): void {
    this.error = error instanceof Error ? error.message : typeof error === 'string' ? error : show(error);
    this.items = [];
  }
}

function* arrange(entries: Iterable<FolderEntry>): Task<FileItem[]> {
  if (typeof entries?.[Symbol.iterator] !== 'function') {
    throw new TypeError(`A folder's entries must be a list, but are ${show(entries)}`);
  }
  const items: FileItem[] = [];
  for (const entry of entries) {
    if (typeof entry?.name !== 'string') throw new TypeError(`An entry must have a name, but is ${show(entry)}`);
    const { name, isFolder = false, description } = entry;
    if (name === '' || name === '.' || name === '..') continue;
    items.push({ name, isFolder, description, label: isFolder ? `${name}/` : name });
    if (items.length % ENTRIES_PER_STEP === 0) yield ENTRIES_PER_STEP;
  }
  const compare = (a: number, b: number) =>
    Number(!items[a].isFolder) - Number(!items[b].isFolder) || compareTexts(items[a].name, items[b].name);
  const order = yield* sortIndexes(
    new Int32Array(items.length).map((_, index) => index),
    compare,
  );
  return Array.from(order, (index) => items[index]);
}
