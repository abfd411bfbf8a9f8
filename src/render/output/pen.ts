import type { SideTables } from '../buffer/side-tables.js';
import { COLOR_KIND, COLOR_MASK, INDEXED, modifierBit, modifiersOf, NAMED, RGB } from '../style/packed.js';
import type { ByteSink } from './byte-sink.js';
import { type Capabilities, defaultCapabilities } from './capabilities.js';
import { quantize } from './quantize.js';
import { beginLink, END_LINK, RESET_ATTRIBUTES, SELECT_ATTRIBUTES } from './sequences.js';

const UNDERLINED = modifierBit('underlined');
const CURLY = modifierBit('curlyUnderlined');

/** What turns each modifier on and off, in the order of `MODIFIERS`. */
const ON = ['1;', '2;', '3;', '4;', '7;', '9;', '4:3;', '5;', '6;', '8;'];
const OFF = ['22;', '22;', '23;', '24;', '27;', '29;', '24;', '25;', '25;', '28;'];
/** For each modifier, all those that go off with it. */
const OFF_TOGETHER = OFF.map((code) => OFF.reduce((bits, other, index) => bits | (other === code ? 1 << index : 0), 0));

const FOREGROUND = 30;
const BACKGROUND = 40;
const UNDERLINE = 50;

/** The attributes that the terminal has in force. It sends only what must change. */
export class Pen {
  capabilities: Capabilities = defaultCapabilities;
  /** The words of the cell that it was last set for. */
  fgWord = 0;
  bgWord = 0;
  extrasId = 0;

  // The same as the terminal has them, after falling back to what it can do.
  private fg = 0;
  private bg = 0;
  private underlineColor = 0;
  private modifiers = 0;
  private link = '';

  private readonly sink: ByteSink;
  private readonly tables: SideTables;

  constructor(sink: ByteSink, tables: SideTables) {
    this.sink = sink;
    this.tables = tables;
  }

  /** Sets the attributes of a cell. */
  set(fgWord: number, bgWord: number, extrasId: number): void {
    // Pictures and gradients change both RGB colours in every cell, and nothing else.
    const fgChange = fgWord ^ this.fgWord;
    const bgChange = bgWord ^ this.bgWord;
    const onlyColorsChange =
      fgChange !== 0 && bgChange !== 0 && ((fgChange | bgChange) & ~COLOR_MASK) === 0 && extrasId === this.extrasId;
    if (!onlyColorsChange || (fgWord & bgWord & COLOR_KIND) !== RGB || this.capabilities.colorDepth !== 'rgb') {
      this.setAny(fgWord, bgWord, extrasId);
      return;
    }
    this.sink.rgbPair(fgWord, bgWord);
    this.fgWord = fgWord;
    this.bgWord = bgWord;
    this.fg = fgWord & COLOR_MASK;
    this.bg = bgWord & COLOR_MASK;
  }

  /** Goes back to the default attributes, if others are in force. */
  lift(): void {
    if ((this.fgWord | this.bgWord | this.extrasId) !== 0) this.set(0, 0, 0);
  }

  private setAny(fgWord: number, bgWord: number, extrasId: number): void {
    const { sink } = this;
    const { colorDepth, styledUnderlines } = this.capabilities;
    let fg = fgWord & COLOR_MASK;
    let bg = bgWord & COLOR_MASK;
    if (colorDepth !== 'rgb') {
      fg = quantize(fg, colorDepth);
      bg = quantize(bg, colorDepth);
    }
    let modifiers = modifiersOf(fgWord, bgWord);
    if (modifiers & CURLY) modifiers = styledUnderlines ? modifiers & ~UNDERLINED : (modifiers & ~CURLY) | UNDERLINED;
    const underlineColor = extrasId === this.extrasId ? this.underlineColor : this.takeExtras(extrasId);
    this.fgWord = fgWord;
    this.bgWord = bgWord;

    const isSame = fg === this.fg && bg === this.bg && modifiers === this.modifiers;
    if (isSame && underlineColor === this.underlineColor) return;
    if ((fg | bg | modifiers | underlineColor) === 0) {
      sink.ascii(RESET_ATTRIBUTES);
      this.forget();
      return;
    }
    sink.csi();
    if (modifiers !== this.modifiers) this.changeModifiers(modifiers, fg, bg);
    if (fg !== this.fg) this.color(FOREGROUND, fg);
    if (bg !== this.bg) this.color(BACKGROUND, bg);
    if (underlineColor !== this.underlineColor) this.color(UNDERLINE, underlineColor);
    sink.finish(SELECT_ATTRIBUTES);
    this.fg = fg;
    this.bg = bg;
    this.underlineColor = underlineColor;
  }

  private forget(): void {
    this.fg = 0;
    this.bg = 0;
    this.underlineColor = 0;
    this.modifiers = 0;
  }

  /** Switches the link, and returns the underline colour that is wanted. */
  private takeExtras(id: number): number {
    const { links, styledUnderlines, colorDepth } = this.capabilities;
    const extras = this.tables.extrasOf(id);
    this.extrasId = id;
    const link = links ? extras.link : '';
    if (link !== this.link) this.sink.text(link === '' ? END_LINK : beginLink(link));
    this.link = link;
    return styledUnderlines ? quantize(extras.underlineColor, colorDepth) : 0;
  }

  private changeModifiers(wanted: number, fg: number, bg: number): void {
    const { sink } = this;
    const keepsColor = (fg !== 0 && fg === this.fg) || (bg !== 0 && bg === this.bg);
    if (this.modifiers & ~wanted && !keepsColor) {
      sink.parameter(0);
      this.forget();
    }
    for (let index = 0; this.modifiers & ~wanted; index++) {
      if (!(this.modifiers & ~wanted & (1 << index))) continue;
      sink.ascii(OFF[index]);
      this.modifiers &= ~OFF_TOGETHER[index];
    }
    const missing = wanted & ~this.modifiers;
    for (let index = 0; missing >> index; index++) if (missing & (1 << index)) sink.ascii(ON[index]);
    this.modifiers = wanted;
  }

  private color(layer: number, color: number): void {
    const { sink } = this;
    const kind = color & COLOR_KIND;
    if (kind === RGB) {
      sink.rgbParameters(layer + 8, color);
    } else if (kind === INDEXED || (kind === NAMED && layer === UNDERLINE)) {
      sink.parameter(layer + 8);
      sink.parameter(5);
      sink.parameter(color & 255);
    } else if (kind === NAMED) {
      sink.parameter(layer + (color & 8 ? 60 : 0) + (color & 7));
    } else {
      sink.parameter(layer + 9);
    }
  }
}
