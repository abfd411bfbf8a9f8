import { LruCache } from '../base/lru-cache.js';
import { checkText, oneOf, refuse, toCells, toFlag } from '../base/validate.js';
import type { Frame, StatefulWidget } from '../render/frame.js';
import type { Rect, Size } from '../render/geometry/rect.js';
import { Stylable } from '../render/style/stylable.js';
import { type Highlighter, toHighlighter } from '../widgets/shared/highlight.js';
import type { TextViewState } from '../widgets/text-view/text-view-state.js';
import { compareTexts } from './compare.js';
import { DiffModel, toDiffDocument } from './diff-document.js';
import { highlighterFor } from './languages.js';
import { type Patch, parsePatch } from './patch.js';
import { CACHE_WEIGHT, LINE_WEIGHT, MOST_WEIGHT } from './source-code.js';
import { type CodeViewOptions, Viewport } from './viewport.js';

const LAYOUTS = ['unified', 'side-by-side', 'auto'] as const;
/** With `'auto'`, two sides need this many columns. */
const SIDE_BY_SIDE_FROM = 140;

/** Two versions of a text, for a {@link Diff} to compare. */
export interface DiffTexts {
  /** The old text. */
  readonly before: string;
  /** The new text. */
  readonly after: string;
  /** The name of the file, which is shown and tells the language. */
  readonly path?: string;
}

/** Options of a {@link Diff}. */
export interface DiffOptions extends CodeViewOptions {
  /** One column or two. `'auto'` takes two from 140 columns on. Default `'unified'`. */
  readonly layout?: 'unified' | 'side-by-side' | 'auto';
  /** Numbers the lines. Default `true`. */
  readonly lineNumbers?: boolean;
  /** The unchanged lines to show around a change; longer runs are folded. Default 3. `Infinity` shows all. */
  readonly context?: number;
  /** The language of the code. By default each file's name tells it. */
  readonly language?: string | undefined;
  /** A highlighter of your own, in place of the language's. */
  readonly highlighter?: Highlighter | undefined;
}

interface Parsed {
  readonly content: string | DiffTexts;
  readonly patch: Patch;
  readonly models: Map<string, DiffModel>;
}

/** Widgets are made anew in every frame, so what is known of a diff is found by its patch, or by its new text. */
const known = new LruCache<string, readonly Parsed[]>(CACHE_WEIGHT);
/** One text may be compared with several others at a time. */
const MOST_SHARING_A_TEXT = 8;

/**
 * The changes of a patch, or between two texts, with highlighted code and marked words. A patch that is cut off or
 * miscounted shows as far as it goes. With a `TextViewState` it scrolls and can be searched.
 *
 * @example
 * ```ts
 * frame.render(new Diff({ before: 'let a = 1;\n', after: 'let a = 2;\n', path: 'a.ts' }), area);
 * ```
 */
export class Diff extends Stylable implements StatefulWidget<TextViewState | undefined> {
  private readonly viewport: Viewport;

  /** Shows a unified patch, as `git diff`, `git show` and `diff -u` print it, or compares two texts. */
  constructor(content: string | DiffTexts, options: DiffOptions = {}) {
    super(options.style);
    const given = toContent(content);
    const layout = oneOf(options.layout ?? 'unified', LAYOUTS, 'layout');
    const lineNumbers = toFlag(options.lineNumbers ?? true, 'lineNumbers');
    const context = toCells(options.context ?? 3, 'context');
    const own = toHighlighter(options.highlighter);
    const language = options.language === undefined ? undefined : checkText(options.language, 'language');
    const highlighterOf = (path = ''): Highlighter | undefined => own ?? highlighterFor(language ?? path);
    this.viewport = new Viewport(options, (width) => {
      const sideBySide = layout === 'auto' ? width >= SIDE_BY_SIDE_FROM : layout === 'side-by-side';
      const { patch, models } = parse(given);
      const key = `${sideBySide} ${context}`;
      const model = models.get(key) ?? new DiffModel(patch, sideBySide, context);
      if (!models.has(key) && models.size > 1) models.delete(models.keys().next().value as string);
      models.set(key, model);
      return toDiffDocument(model, lineNumbers, highlighterOf);
    });
  }

  /** The rows that all of it takes at a width, its block included. */
  heightAt(width: number, state?: TextViewState, limit?: number): number {
    return this.viewport.heightAt(width, state, limit);
  }

  /** The size at which as much of it shows as can. */
  preferredSize(available: Size, state?: TextViewState): Size {
    return this.viewport.preferredSize(available, state);
  }

  /** Draws the rows that are in view. */
  draw(frame: Frame, area: Rect, state?: TextViewState): void {
    this.viewport.draw(frame, area, this.style, state);
  }
}

function toContent(content: string | DiffTexts): string | DiffTexts {
  if (typeof content === 'string') return content;
  if (typeof content !== 'object' || content === null) refuse('A diff', 'a patch or { before, after }', content);
  const { before, after, path = '' } = content;
  return { before: checkText(before, 'before'), after: checkText(after, 'after'), path: checkText(path, 'path') };
}

function parse(content: string | DiffTexts): Parsed {
  const key = typeof content === 'string' ? content : content.after;
  const sharing = known.get(key) ?? [];
  const same = sharing.find(({ content: other }) =>
    typeof other === 'string' || typeof content === 'string'
      ? other === content
      : other.before === content.before && other.path === content.path,
  );
  if (same) return same;
  const patch =
    typeof content === 'string'
      ? parsePatch(content)
      : [
          {
            newPath: content.path,
            oldPath: content.path,
            notes: [],
            hunks: [compareTexts(content.before, content.after)],
          },
        ];
  const all = [{ content, patch, models: new Map() }, ...sharing].slice(0, MOST_SHARING_A_TEXT);
  const weight = all.reduce((sum, parsed) => sum + weightOf(parsed), 0);
  known.set(key, all, Math.min(MOST_WEIGHT, weight));
  return all[0];
}

function weightOf({ content, patch }: Parsed): number {
  let weight = typeof content === 'string' ? content.length : content.before.length + content.after.length;
  for (const part of patch) {
    const lines = typeof part === 'string' ? 1 : part.hunks.reduce((sum, hunk) => sum + hunk.lines.length, 1);
    weight += lines * 2 * LINE_WEIGHT;
  }
  return weight + LINE_WEIGHT;
}
