import { type Reading, readBlocks } from './block-reader.js';
import { type Checkpoint, PART_LENGTH, TOP } from './checkpoint.js';
import { type Document, fixedDocument, type Piece } from './document.js';
import { References } from './inline.js';
import { withoutStartedBlock } from './unfinished.js';

/** Parses a text as it arrives. It keeps only the source after the last checkpoint, and parses only that again. */
export class IncrementalParser {
  checkpoint: Checkpoint = TOP;
  isEnded = false;
  /** Replaced when pieces are taken, because the layouts of the old one no longer fit. */
  private document = { pieces: [] as Piece[], finished: 0, version: 0, references: new References() };
  private tail = '';
  /** A carriage return or half a surrogate pair, which means nothing without the next unit. */
  private held = '';
  private hasText = false;
  private hasNewLine = false;
  private isStale = false;

  append(text: string): void {
    let source = this.held + text;
    if (source === '') return;
    if (!this.hasText) source = source.replace(/^\ufeff/, '');
    this.hasText = true;
    this.held = /[\r\ud800-\udbff]/.test(source.slice(-1)) ? source.slice(-1) : '';
    this.add(source.slice(0, source.length - this.held.length));
  }

  end(): void {
    if (this.isEnded) return;
    this.add(this.held);
    if (this.tail !== '' && !this.tail.endsWith('\n')) this.add('\n');
    this.isEnded = this.isStale = true;
  }

  /** The document, with all that has arrived. */
  read(): Document {
    if (!this.isStale) return this.document;
    const { document } = this;
    this.isStale = false;
    document.version++;
    document.pieces.length = document.finished;
    if (this.isEnded) {
      const reading = this.parse(this.tail);
      this.keep(reading, reading.pieces.length, reading.definitions.length);
      this.tail = '';
      return document;
    }

    // Whole lines decide what is finished. Only a very long one is cut before its end has come.
    if (this.hasNewLine) this.advance(this.tail.slice(0, this.lastLineStart));
    this.hasNewLine = false;
    if (this.tail.length - this.lastLineStart > PART_LENGTH) this.advance(this.tail);
    for (const piece of this.readUnfinished()) document.pieces.push(piece);
    return document;
  }

  /** Removes the first pieces, which must be finished, and gives them as a document. */
  take(count: number): Document {
    const { pieces, finished, references } = this.document;
    const last = pieces[count - 1].content.block;
    if (last.kind === 'table' && !this.isEnded) last.rowsWhenTaken ??= last.finishedRows;
    this.document = { pieces: pieces.slice(count), finished: finished - count, version: 0, references };
    return fixedDocument(pieces.slice(0, count), references);
  }

  private get lastLineStart(): number {
    return this.tail.lastIndexOf('\n') + 1;
  }

  private add(source: string): void {
    const text = source.replace(/\r\n?/g, '\n').replaceAll('\0', '\ufffd');
    this.tail += text;
    this.hasNewLine ||= text.includes('\n');
    this.isStale = true;
  }

  private parse(source: string): Reading {
    return readBlocks(source, this.checkpoint, this.document.references, this.isEnded);
  }

  /** Moves the checkpoint as far as it can go within the start of the tail. */
  private advance(source: string): void {
    const reading = this.parse(source);
    const { finished } = reading;
    if (!finished) return;
    this.keep(reading, finished.pieces, finished.definitions);
    this.checkpoint = finished.checkpoint;
    this.tail = this.tail.slice(finished.length);
  }

  private keep(reading: Reading, pieces: number, definitions: number): void {
    const { document } = this;
    for (const [label, address] of reading.definitions.slice(0, definitions))
      document.references.define(label, address);
    for (const piece of reading.pieces.slice(0, pieces)) {
      document.pieces.push(piece);
      if (piece.content.kind === 'row') piece.content.block.finishedRows = piece.content.index + 1;
    }
    document.finished = document.pieces.length;
  }

  private readUnfinished(): Piece[] {
    const { tail, lastLineStart } = this;
    const { pieces } = this.parse(tail);
    const above = tail.slice(0, lastLineStart);
    const isAfterBlank =
      (above === '' && this.checkpoint.path.length === 0) || above === '\n' || above.endsWith('\n\n');
    const place = pieces.at(-1)?.content.kind === 'code' ? 'code' : isAfterBlank ? 'after-blank' : 'after-text';
    const line = tail.slice(lastLineStart);
    const shown = withoutStartedBlock(line, place);
    return shown === line ? pieces : this.parse(above + shown).pieces;
  }
}
