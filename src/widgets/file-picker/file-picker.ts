import { checkText, oneOf, refuse } from '../../base/validate.js';
import type { Frame, StatefulWidget } from '../../render/frame.js';
import { Rect, type Size } from '../../render/geometry/rect.js';
import { Stylable } from '../../render/style/stylable.js';
import { Line } from '../../render/text/line.js';
import { Span } from '../../render/text/span.js';
import type { Block } from '../block/block.js';
import { chromeSize, drawChrome, sizeWithChrome, toBlock } from '../block/chrome.js';
import { MatchList, type PickerOptions } from '../picker/match-list.js';
import { shownUpTo } from '../shared/fuzzy.js';
import { checkState } from '../shared/stored.js';
import { FilePickerState, type FileRules } from './file-picker-state.js';
import type { FolderEntry, FolderLister } from './listing.js';

/** Options of a {@link FilePicker}. */
export interface FilePickerOptions extends PickerOptions {
  /** What the user chooses. Default `'file'`. */
  readonly pick?: 'file' | 'folder';
  /** Which files show. Folders always do. After a change of what it says, call the state's `reload()`. */
  readonly accept?: (entry: FolderEntry) => boolean;
  /** The user cannot go above this folder. It goes by the text of paths, so a link may still lead out. */
  readonly root?: string;
}

/** Its size does not go by its entries, or it would change from folder to folder. */
const WIDTH = 56;

/**
 * A folder's entries to choose one from, narrowed by typing. It is handed its way to list a folder, such as `listFolder`.
 *
 * @example
 * const picked = await ctx.modal(new FilePicker(listFolder, { block: Block.bordered() }), new FilePickerState());
 * if (picked) ctx.send({ type: 'open', path: picked.value });
 */
export class FilePicker extends Stylable implements StatefulWidget<FilePickerState> {
  private readonly rules: FileRules;
  private readonly list: MatchList;
  private readonly emptyText: string | undefined;
  private readonly block: Block | undefined;

  /** `list` is called once for each folder that is entered. If it fails, its message shows below the entries. */
  constructor(list: FolderLister, options: FilePickerOptions = {}) {
    super(options.style);
    if (typeof list !== 'function') refuse("A FilePicker's first argument", 'a function such as listFolder', list);
    this.rules = {
      list,
      root: options.root === undefined ? undefined : checkText(options.root, 'root'),
      picksFolders: oneOf(options.pick ?? 'file', ['file', 'folder'], 'pick') === 'folder',
      accept: options.accept,
    };
    this.list = new MatchList(options);
    this.emptyText = options.emptyText;
    this.block = toBlock(options.block);
  }

  /** A row each for the folder and the filter, `maxRows` more, and the block's. */
  heightAt(_width?: number): number {
    return 2 + this.list.rowsFor(Number.POSITIVE_INFINITY) + chromeSize(this.block).height;
  }

  /** The same size for every folder. */
  preferredSize(available: Size): Size {
    const height = this.heightAt() - chromeSize(this.block).height;
    return sizeWithChrome({ width: Math.max(WIDTH, this.list.filterWidth), height }, this.block, available);
  }

  /** Draws the folder's path, the filter and the entries. While they load, it asks for more frames. */
  draw(frame: Frame, area: Rect, state: FilePickerState): void {
    checkState(state, FilePickerState, 'FilePicker');
    state.prepare(this.rules, frame);
    const inner = drawChrome(frame, area, this.style, this.block, frame.focused);
    if (inner.isEmpty) return;
    const pathRows = Number(inner.height > 2);
    const path = new Line(new Span(state.folder, frame.styleFor('header', 'bold')));
    frame.render(shownUpTo(path, path.width, inner.width), new Rect(inner.x, inner.y, inner.width, pathRows));
    const rest = new Rect(inner.x, inner.y + pathRows, inner.width, inner.height - pathRows);
    const folder = frame.styleFor('info', 'bold');
    const styleOf = (index: number) => (state.items[index].isFolder ? folder : undefined);
    const notice = this.noticeFor(frame, state);
    const description = frame.narrator && {
      role: 'file picker',
      status: [`in ${state.folder}`, state.matchCount > 0 && notice?.content],
    };
    frame.narrator?.describe({}, inner);
    this.list.draw(frame, rest, state, this.style, { ellipsis: true, styleOf, notice, description });
  }

  private noticeFor(frame: Frame, { listing, items, filter }: FilePickerState): Span | undefined {
    const muted = frame.styleFor('muted', 'dim');
    if (listing?.error !== undefined) return new Span(listing.error, frame.styleFor('error', 'red'));
    if (!listing?.items) return new Span('Loading…', muted);
    const isEmpty = filter === '' && items.length <= 2 && items.every(({ name }) => name === '.' || name === '..');
    return isEmpty
      ? new Span(this.emptyText ?? (this.rules.picksFolders ? 'No folders' : 'No files'), muted)
      : undefined;
  }
}
