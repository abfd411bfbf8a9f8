import type { TerminalReply } from '../../events/input/replies.js';
import type { Position, Size } from '../../render/geometry/rect.js';
import { Color } from '../../render/style/color.js';
import type { Environment } from '../backends/backend.js';
import { BIDI_MODE, MODE, QUERY } from '../sequences.js';
import type { Facts } from './facts.js';
import { type Traits, traitsOf, XTERM_SIXEL_CAP } from './terminals.js';

const MODES = [MODE.synchronized, MODE.graphemes, MODE.sideMargins, MODE.colorScheme, MODE.resize];

/** The cells that `QUERY.afterSample` takes where all is as usual, and the most that it takes anywhere. */
const SAMPLE_CELLS = { usual: 3, most: 8 };

type Question = 'sample' | 'identity' | 'features' | 'pixels' | 'colors' | 'sixel-cell';

/** Takes a cursor report. It returns `false` if its query went unanswered, so that the report must be for the next. */
export type PositionReceiver = (position: Position) => unknown;

/** Sends the reply to the next cursor query that goes out to `receive`. */
export type ExpectPosition = (receive: PositionReceiver) => void;

/**
 * Asks the terminal what it can do, without ever waiting for it. Some terminals print the queries that they do not
 * know, so a first round, which all take quietly, asks who is there, and a second asks that terminal what it is safe to.
 * Each round ends with the one query that every terminal answers.
 */
export class Probe {
  readonly facts: Facts = { modes: new Set(), modesOn: new Set() };
  /** Rounds whose last reply has yet to come. */
  unanswered = 0;
  private readonly env: Environment;
  private readonly enabled: boolean;
  private readonly due: Set<Question>;

  /** With `measuresText`, the first round also finds out how the terminal draws text that is not ASCII. */
  constructor(env: Environment, enabled: boolean, measuresText: boolean) {
    this.due = new Set(measuresText ? ['sample', 'identity'] : ['identity']);
    this.env = env;
    this.enabled = enabled && this.traits.queries !== 'none';
  }

  get traits(): Traits {
    return traitsOf(this.env, this.facts);
  }

  get hasAnswered(): boolean {
    return this.facts.attributes !== undefined;
  }

  get awaitsFirstAnswer(): boolean {
    return this.enabled && !this.hasAnswered;
  }

  /** Replies are due from a terminal that is known to send them. */
  get isAnswering(): boolean {
    return this.unanswered > 0 && (this.hasAnswered || this.facts.model !== undefined);
  }

  /** Notes that an answer may be out of date. */
  askAgain(question: 'pixels' | 'colors'): void {
    if (this.hasAnswered) this.due.add(question);
  }

  /** Others have had the terminal: replies that were due went to them, and changes went unreported. */
  resume(): void {
    this.unanswered = 0;
    this.askAgain('pixels');
    this.askAgain('colors');
  }

  /** The queries to send now. One round is out at a time, so a storm of resizes does not become one of queries. */
  takeQueries(cells: Size, expectPosition: ExpectPosition): string {
    if (!this.enabled || this.due.size === 0 || this.unanswered > 0) return '';
    const queries = [...this.due]
      .map((question) => {
        if (question === 'sample') return this.measureText(cells, expectPosition);
        return question === 'sixel-cell' ? this.measureCell(cells, expectPosition) : this.queriesFor(question);
      })
      .join('');
    this.due.clear();
    return queries === '' ? '' : queries + this.fence();
  }

  /** A query whose reply comes after everything that the terminal has sent so far. */
  fence(): string {
    this.unanswered++;
    return QUERY.attributes;
  }

  /** Takes note of a reply. Returns whether it is time to act on the facts. */
  receive(reply: TerminalReply, cells: Size): boolean {
    const { facts } = this;
    switch (reply.type) {
      case 'device-attributes':
        if (!this.hasAnswered) this.due.add('features').add('pixels').add('colors');
        facts.attributes = reply.attributes;
        this.unanswered = Math.max(0, this.unanswered - 1);
        return true;
      case 'color-scheme':
        // A change that the terminal reports by itself leaves the background out of date.
        if (this.unanswered === 0) this.askAgain('colors');
        facts.colorScheme = reply.scheme;
        return true;
      case 'secondary-attributes':
        facts.model = reply.attributes.slice(0, 2).join(';');
        break;
      case 'version':
        facts.name = reply.text.slice(0, 100);
        break;
      case 'kitty-keyboard':
        facts.kittyKeyboard = true;
        break;
      case 'kitty-graphics':
        facts.kittyGraphics ||= reply.ok;
        break;
      case 'ansi-mode':
        if (reply.mode !== BIDI_MODE || reply.value === 0) break;
        facts.bidi = reply.value === 1 ? 'on' : reply.value === 3 ? 'always' : 'off';
        if (facts.bidi === 'on') facts.modesOn.add(BIDI_MODE);
        break;
      case 'mode':
        if (reply.mode === MODE.paste) facts.bracketedPaste = reply.value >= 1 && reply.value <= 3;
        if (!MODES.some((mode) => mode === reply.mode) || reply.value < 1 || reply.value > 3) break;
        facts.modes.add(reply.mode);
        if (reply.value !== 2) facts.modesOn.add(reply.mode);
        break;
      case 'cell-size':
        facts.cellSize = plausibleCell(reply.width, reply.height);
        break;
      case 'window-size':
        facts.estimatedCellSize = plausibleCell(reply.width / cells.width, reply.height / cells.height);
        break;
      case 'sixel-colors':
        facts.sixelColors = reply.count || undefined;
        break;
      case 'sixel-size':
        facts.sixelSize = reply.width && reply.height ? { width: reply.width, height: reply.height } : undefined;
        if (this.traits.kind === 'xterm' && !facts.cellSize && !facts.estimatedCellSize) this.due.add('sixel-cell');
        break;
      case 'background':
        facts.background = Color.rgb(reply.r, reply.g, reply.b);
        break;
      default:
        return false;
    }
    return this.unanswered === 0;
  }

  private measureText(cells: Size, expectPosition: ExpectPosition): string {
    if (cells.width <= SAMPLE_CELLS.most) return '';
    expectPosition(({ x }) => {
      if (this.hasAnswered) return false;
      const extra = x - SAMPLE_CELLS.usual;
      // Read as any other encoding, the sample takes at least two cells more.
      if (extra > 0 && x <= SAMPLE_CELLS.most) this.facts.sample = extra === 1 ? 'ambiguous-wide' : 'not-utf8';
      return true;
    });
    return QUERY.afterSample;
  }

  /**
   * xterm is often set to refuse window queries. But its limit for sixel is never more than its window, so an invisible
   * image somewhat smaller cannot scroll, and where it leaves the cursor tells the size of a cell.
   */
  private measureCell(cells: Size, expectPosition: ExpectPosition): string {
    const { sixelSize } = this.facts;
    if (!sixelSize) return '';
    const width = Math.floor(sixelSize.width * 0.9);
    const height = Math.floor(sixelSize.height * 0.9);
    expectPosition(({ x, y }) => {
      // Under its cap the limit is the window itself, which gives the size exactly even with few cells.
      this.facts.sixelCellSize = plausibleCell(
        sixelSize.width < XTERM_SIXEL_CAP ? sixelSize.width / cells.width : Math.ceil(width / x),
        sixelSize.height < XTERM_SIXEL_CAP ? sixelSize.height / cells.height : Math.ceil(height / (y + 1)),
      );
    });
    return QUERY.afterSixel(width, height);
  }

  private queriesFor(question: Question): string {
    const { facts } = this;
    const { kind, queries } = this.traits;
    if (question === 'identity') {
      // Apple Terminal would print these. GNU screen takes them, and tmux often passes for it until it has answered.
      return QUERY.secondaryAttributes + (queries === 'background' ? '' : QUERY.version + QUERY.kittyKeyboard);
    }
    if (queries !== 'all') return queries === 'background' && question === 'colors' ? QUERY.background : '';
    if (question === 'colors') return QUERY.background + QUERY.colorScheme;
    if (question === 'pixels') {
      return QUERY.cellSize + QUERY.windowSize + (facts.attributes?.includes(4) ? QUERY.sixelLimits : '');
    }
    // tmux would make the graphics query its pane's title, and a terminal too old to have a name might print it.
    const takesGraphics = kind !== 'tmux' && (facts.name !== undefined || facts.kittyKeyboard);
    return [...MODES, MODE.paste].map(QUERY.mode).join('') + QUERY.bidi + (takesGraphics ? QUERY.kittyGraphics : '');
  }
}

function plausibleCell(width: number, height: number): Size | undefined {
  const fits = (side: number): boolean => side >= 1 && side <= 1000;
  return fits(width) && fits(height) ? { width: Math.floor(width), height: Math.floor(height) } : undefined;
}
