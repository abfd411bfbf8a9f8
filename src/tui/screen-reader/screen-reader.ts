import type { TuiEvent } from '../../events/types.js';
import type { Frame, WidgetLike } from '../../render/frame.js';
import type { Capabilities } from '../../render/output/capabilities.js';
import { drawInBands, type RenderOptions } from '../../render/render-to-string.js';
import { Line } from '../../render/text/line.js';
import { Span } from '../../render/text/span.js';
import { Text } from '../../render/text/text.js';
import { textWidth } from '../../render/text/unicode.js';
import { withoutColors, withoutControls } from '../capture/printable.js';
import { toLines } from '../inline/to-lines.js';
import { FloodGuard } from './flood-guard.js';
import { FrameReader } from './frame-reader.js';
import { type Entry, Outliner, type WidgetEntry } from './outline.js';
import { isWidget, read } from './reading.js';
import { Teller, type Telling } from './teller.js';
import { Transcript } from './transcript.js';
import { fieldPrefix, READ_AGAIN, tidyLine } from './wording.js';

/** The field on the current line. */
interface OpenField {
  readonly id: string;
  readonly line: number | undefined;
  /** What is before its text, without the hint. */
  readonly name: string;
  /** A filter or a search, which is of no interest once it has done its work. */
  readonly isSide: boolean;
  prefix: string;
  /** Its line shows a hint, and no key has come since. */
  hasNewHint?: boolean;
}

/** Screen reader mode: frames are drawn but never sent, and the terminal gets lines that tell what they show. */
export class ScreenReader {
  readonly narrator = new FrameReader();
  readonly transcript = new Transcript(80);
  private readonly guard = new FloodGuard();
  /** The blocks of growing texts that have been told. */
  private readonly logged = new WeakSet<object>();
  private readonly teller = new Teller(this.guard, this.logged);
  private readonly outliner = new Outliner();
  private field: OpenField | undefined;
  private greeting: string | undefined;

  constructor(isFullscreen: boolean) {
    this.greeting = isFullscreen ? `${READ_AGAIN} again.` : undefined;
  }

  get backlog(): number {
    return this.transcript.backlog;
  }

  get awaitsField(): boolean {
    return this.field !== undefined && this.transcript.current === undefined;
  }

  /** The app gets Ctrl+L too, so no key is taken from it. */
  noteEvent(event: TuiEvent, time: number): void {
    if (event.type !== 'key' && event.type !== 'paste') return;
    if (this.field) this.field.hasNewHint = false;
    this.guard.noteInput(time, event.type === 'key' && event.key === 'enter');
    if (event.type === 'key' && event.key === 'l' && event.ctrl && !event.alt) this.teller.readAgain();
  }

  /** Tells what is new in the frame that was just drawn. */
  tell(frame: Frame): void {
    const { guard, transcript } = this;
    const entries = this.outliner.outline(this.narrator.parts);
    guard.beginFrame(frame.time);
    const telling = this.teller.tell(entries);
    guard.isAfterInput = false;
    if (Number.isFinite(guard.nextTime)) frame.redrawAt(guard.nextTime);
    const focus = telling.focus?.entry;
    const field = focus && isWidget(focus) && focus.description.field ? focus : undefined;
    this.leaveField(field, entries);
    if (this.greeting && entries.length > 0) {
      transcript.tell(this.greeting);
      this.greeting = undefined;
    }
    // A field that is all there is to read again needs a new line, or nothing would be spoken. And news must not
    // erase a hint that may not have been spoken yet.
    if (telling.lines.length === 0 ? telling.introduces : this.field?.hasNewHint) transcript.keep();
    for (const line of telling.lines) transcript.tell(line);
    if (field) this.showField(field, telling);
  }

  /** The lines for what `insertBefore` is given. Text stays as it is written, and a widget is read. */
  toLines(content: WidgetLike, options: RenderOptions, capabilities: Capabilities): string[] {
    if (typeof content === 'string' || content instanceof Span || content instanceof Line || content instanceof Text) {
      const rows = Text.from(content).rows.slice(0, options.height);
      return rows.map((row) => withoutControls(withoutColors(String(row))).trimEnd()).filter(Boolean);
    }
    // That refuses it.
    if (typeof content?.draw !== 'function') return toLines(content, options, capabilities);
    const narrator = new FrameReader(true);
    const lines: string[] = [];
    for (const _ of drawInBands(content, { ...options, narrator }, capabilities)) {
      for (const entry of new Outliner().outline(narrator.parts)) {
        for (const line of this.readPrinted(entry)) if (line !== '') lines.push(line);
      }
    }
    return lines;
  }

  /** Tells lines that are no part of a frame. The next frame brings back the field that they replace. */
  insert(lines: readonly string[]): void {
    for (const line of lines) this.transcript.tell(withoutColors(line));
  }

  takeInserts(): string {
    return this.transcript.take();
  }

  /** Moves to a fresh row. A width of spaces wraps only if the cursor stood after text, which is thus kept. */
  enter(): string {
    this.teller.repeatFocus();
    return `${' '.repeat(this.transcript.width)}\r\x1b[K`;
  }

  /** What is still to be sent before the terminal is given back. */
  leave(): string {
    this.transcript.keep();
    this.field = undefined;
    return this.transcript.take();
  }

  /** Blocks of a growing text may have been told while they were on the screen. */
  private readPrinted(entry: Entry): string[] {
    const { log } = (isWidget(entry) ? entry : entry.widget)?.description ?? {};
    if (!log) return read(entry, Number.POSITIVE_INFINITY);
    if (!isWidget(entry)) return [];
    return log.flatMap(({ id, text }) => (this.logged.has(id) || !this.logged.add(id) ? [] : tidyLine(text)));
  }

  /** A line that the caret has left stays, with the text that it ended with. */
  private leaveField(next: WidgetEntry | undefined, entries: readonly Entry[]): void {
    const { field, transcript } = this;
    const now = next?.description;
    if (!field || (now && field.id === next.id && field.line === now.field?.line && field.name === fieldPrefix(now)))
      return;
    const last = entries.filter(isWidget).find(({ id }) => id === field.id)?.description.field;
    if (last && last.line === field.line && transcript.current !== undefined)
      transcript.edit({ ...last, prefix: field.prefix });
    if (field.isSide) transcript.erase();
    else transcript.keep();
    this.field = undefined;
  }

  private showField({ id, description }: WidgetEntry, { introduces }: Telling): void {
    const { transcript } = this;
    const { field, hint } = description;
    if (!field) return;
    const name = fieldPrefix(description);
    this.field ??= { id, line: field.line, name, isSide: field.label !== undefined, prefix: name };
    if (transcript.current === undefined) {
      // The hint is told once, not again after each line that comes in between.
      const hinted = introduces && hint ? fieldPrefix(description, hint) : name;
      const fits = textWidth(hinted) <= Math.max(transcript.width - 24, transcript.width / 2);
      if (!fits) transcript.tell(hinted.replace(/:? $/, ''));
      this.field.hasNewHint = fits && hinted !== name;
      this.field.prefix = fits ? hinted : textWidth(name) <= transcript.width / 2 ? name : '> ';
    }
    transcript.edit({ ...field, prefix: this.field.prefix });
  }
}
