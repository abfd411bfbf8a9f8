import { refuse } from '../../base/validate.js';
import { NO_OP, type Outcome } from '../../events/outcome.js';
import type { HelpItem, TuiEvent } from '../../events/types.js';
import type { Frame } from '../../render/frame.js';
import type { Rect, Size } from '../../render/geometry/rect.js';
import { Style } from '../../render/style/style.js';
import { withEllipsis } from '../../render/text/ellipsis.js';
import { textWidth } from '../../render/text/unicode.js';
import { chromeSize, drawChrome, sizeWithChrome } from '../block/chrome.js';
import { ScrollView } from '../scroll-view/scroll-view.js';
import { ScrollViewState } from '../scroll-view/scroll-view-state.js';
import { chordOf, typedText } from '../shared/input.js';
import { drawPopupSurface } from '../shared/look.js';
import { type ModalHost, overlayBlock } from './palette.js';

/** Options for `showHelp`. */
export interface HelpOptions {
  /** Default `'Keys'`. */
  readonly title?: string;
  /** More keys, under headings: `{ Table: state.help() }`. */
  readonly sections?: Readonly<Record<string, readonly HelpItem[]>>;
}

/** A key with its label, a heading, or `''` for a blank line. */
type HelpLine = HelpItem | string;

interface HelpColumn {
  readonly lines: readonly HelpLine[];
  readonly keysWidth: number;
  readonly width: number;
}

const KEY_GAP = 2;
const COLUMN_GAP = 4;

function toColumn(lines: readonly HelpLine[]): HelpColumn {
  const widest = (widthOf: (line: HelpLine) => number) =>
    lines.reduce((most, line) => Math.max(most, widthOf(line)), 0);
  const keysWidth = widest((line) => (typeof line === 'string' ? 0 : textWidth(line.keys)));
  const width = widest((line) =>
    typeof line === 'string' ? textWidth(line) : keysWidth + KEY_GAP + textWidth(line.label),
  );
  return { lines, keysWidth, width };
}

const widthOf = (columns: readonly HelpColumn[]) =>
  columns.reduce((sum, { width }) => sum + COLUMN_GAP + width, -COLUMN_GAP);
const heightOf = (columns: readonly HelpColumn[]) => Math.max(...columns.map(({ lines }) => lines.length));

/** One column if that fits. Otherwise sections side by side, cut to the height where they must be, if that fits. */
function arrange(sections: readonly HelpLine[][], { width, height }: Size): HelpColumn[] {
  const columns: HelpLine[][] = [];
  for (const section of sections) {
    const last = columns.at(-1);
    if (last && last.length + 1 + section.length <= height) last.push('', ...section);
    else {
      const rows = Math.ceil(section.length / Math.ceil(section.length / Math.max(1, height)));
      for (let at = 0; at < section.length; at += rows) columns.push(section.slice(at, at + rows));
    }
  }
  const arranged = columns.map(toColumn);
  if (widthOf(arranged) <= width) return arranged;
  return [toColumn(sections.flatMap((section, at) => (at > 0 ? ['', ...section] : section)))];
}

function drawColumns(frame: Frame, area: Rect, columns: readonly HelpColumn[]): void {
  const write = (x: number, y: number, text: string, style?: Style) =>
    frame.buffer.write(x, area.y + y, withEllipsis(text, Math.max(0, area.right - x)), style);
  let { x } = area;
  for (const { lines, keysWidth, width } of columns) {
    lines.forEach((line, y) => {
      if (typeof line === 'string') write(x, y, line, frame.styleFor('header', 'underlined'));
      else {
        write(x, y, line.keys, frame.styleFor('key', 'bold'));
        write(x + keysWidth + KEY_GAP, y, line.label);
      }
    });
    x += width + COLUMN_GAP;
  }
}

/**
 * Opens a list of the keys in force: those of the keymap's mode, as the user has bound them. The arrows scroll it, and
 * Esc, Enter or any letter closes it.
 *
 * @example
 * const keymap = new Keymap({ quit: { keys: 'q', action: { type: 'quit' } } });
 * if (matchesKey(event, '?')) void showHelp(ctx, keymap);
 */
export async function showHelp(
  ctx: ModalHost,
  keymap: { commands(): readonly HelpItem[] },
  { title = 'Keys', sections: more = {} }: HelpOptions = {},
): Promise<void> {
  if (typeof keymap?.commands !== 'function') refuse("showHelp's second argument", 'a Keymap', keymap);
  const own = keymap.commands().filter(({ keys }) => keys !== '');
  const headed = Object.entries(more).map(([heading, items]) => (items.length > 0 ? [heading, ...items] : []));
  const sections = [own, ...headed].filter((section) => section.length > 0);
  if (sections.length === 0) sections.push(['No keys']);
  const block = overlayBlock(title);
  const view = new ScrollViewState();
  const help = {
    preferredSize(available: Size): Size {
      const chrome = chromeSize(block);
      const room = { width: available.width - chrome.width, height: available.height - chrome.height };
      const columns = arrange(sections, room);
      const scrollbar = heightOf(columns) > room.height ? 2 : 0;
      return sizeWithChrome({ width: widthOf(columns) + scrollbar, height: heightOf(columns) }, block, available);
    },
    draw(frame: Frame, area: Rect): void {
      drawPopupSurface(frame, area);
      const inner = drawChrome(frame, area, Style.none, block);
      if (frame.narrator) {
        const lines = sections.flat().map((line) => (typeof line === 'string' ? line : `${line.keys}: ${line.label}`));
        frame.narrator.describe({ lines, namesKeys: true }, inner);
      }
      const columns = arrange(sections, inner);
      const content = {
        heightAt: () => heightOf(columns),
        draw: (_: Frame, all: Rect) => drawColumns(frame, all, columns),
      };
      frame.render(new ScrollView(content), inner, view);
    },
  };
  const handleEvent = (event: TuiEvent): Outcome => {
    const closes =
      ['escape', 'enter', 'f1'].includes(chordOf(event) ?? '') || (event.type === 'key' && typedText(event));
    if (closes) return { type: 'cancel' };
    return view.handleEvent(event).type === 'no-op' ? NO_OP : { type: 'navigate' };
  };
  await ctx.modal(help, { handleEvent }, { dim: true });
}
