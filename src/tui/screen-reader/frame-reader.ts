import { checkText, refuse, toCells } from '../../base/validate.js';
import type { Frame } from '../../render/frame.js';
import { Rect } from '../../render/geometry/rect.js';
import type { Caption, Description, Narrator, ScopeOptions } from '../../render/narrator.js';
import { forgetReading, highlightFinder, readNewText } from './cell-reader.js';

/** A popup, modal or toast. */
export interface Layer {
  readonly kind: NonNullable<ScopeOptions['layer']>;
  readonly owner: object | undefined;
}

/** Where a part was drawn, and by whom. */
interface Origin {
  readonly area: Rect;
  readonly owner: object | undefined;
  readonly layer: Layer | undefined;
  /** Its owner has the focus. */
  readonly focused: boolean;
  /** Its owner can be reached with Tab. */
  readonly focusable: boolean;
}

export interface PanePart extends Origin {
  readonly kind: 'pane';
  readonly caption: Caption;
}

export interface WidgetPart extends Origin {
  readonly kind: 'widget';
  readonly description: Description;
}

export interface TextPart extends Origin {
  readonly kind: 'text';
  readonly text: string;
  /** The stretch of it that is drawn as selected. */
  highlight?: string;
}

export type Part = PanePart | WidgetPart | TextPart;

interface Scope extends Origin {
  readonly hidden: boolean;
  /** How many parts there were when it began. */
  readonly start: number;
  /** The areas that were described in it. */
  readonly claims: Rect[];
  /** The descriptions and panes that it gave itself. */
  readonly own: Part[];
}

export function holds(outer: Rect, inner: Rect): boolean {
  return inner.x >= outer.x && inner.y >= outer.y && inner.right <= outer.right && inner.bottom <= outer.bottom;
}

function checked(description: Description): Description {
  const { label, role, value, index, count, caret, lines } = description;
  for (const [name, text] of Object.entries({ label, role, value })) checkText(text ?? '', `A description's ${name}`);
  for (const [name, number] of Object.entries({ index, count, caret })) toCells(number ?? 0, `A description's ${name}`);
  if (lines !== undefined && !(Array.isArray(lines) && lines.every((line) => typeof line === 'string'))) {
    refuse("A description's lines", 'an array of strings', lines);
  }
  return description;
}

/** Collects the parts of a frame in the order of drawing: what widgets say of themselves, and the text in the other cells. */
export class FrameReader implements Narrator {
  parts: Part[] = [];
  private frame!: Frame;
  private scopes: Scope[] = [];
  /** Who drew the parts that have the focus, and where. */
  private focusAreas = new Map<object | undefined, Rect>();
  /** Nothing has the focus in what is only printed. */
  private readonly isPrinted: boolean;

  constructor(isPrinted = false) {
    this.isPrinted = isPrinted;
  }

  begin(frame: Frame): void {
    this.frame = frame;
    this.parts = [];
    this.scopes = [];
    this.focusAreas = new Map([[undefined, frame.area]]);
    this.enter();
  }

  enter(options: ScopeOptions = {}): void {
    const { frame, scopes } = this;
    const outer = scopes.at(-1);
    if (outer) this.readCells(outer);
    const owner = options.owner ?? outer?.owner;
    const area = frame.clip;
    if (options.owner && frame.focused) this.focusAreas.set(owner, area);
    scopes.push({
      area,
      owner,
      layer: options.layer ? { kind: options.layer, owner } : outer?.layer,
      focused: frame.focused && !this.isPrinted,
      focusable: (options.owner ? options.focusable : outer?.focusable) ?? false,
      hidden: options.hidden || (outer?.hidden ?? false),
      start: this.parts.length,
      claims: [],
      own: [],
    });
  }

  exit(): void {
    const scope = this.scopes.pop();
    if (!scope) return;
    this.readCells(scope);
    const { claims, own, owner, start } = scope;
    if (claims.length === 0) return;
    // What another entity drew in here stays: it may have the focus.
    const stays = (part: Part): boolean =>
      part.owner !== owner ||
      own.includes(part) ||
      !claims.some((claim) => part.area.isEmpty || holds(claim, part.area));
    for (const part of this.parts.splice(start)) if (stays(part)) this.parts.push(part);
  }

  defer(draw: () => void): () => void {
    const { owner, layer, focusable, hidden } = this.scope;
    return () => {
      this.enter();
      this.scopes.push({ ...(this.scopes.pop() as Scope), owner, layer, focusable, hidden });
      try {
        draw();
      } finally {
        this.exit();
      }
    };
  }

  describe(description: Description, area: Rect): void {
    this.add(checked(description), area);
    this.scope.claims.push(area);
  }

  add(given: Description, area: Rect): void {
    const { value = '', caret } = given;
    const description: Description =
      caret === undefined
        ? given
        : {
            role: 'edit',
            ...given,
            value: undefined,
            state: this.scope.owner ?? this,
            field: { text: value, caret: Math.min(caret, value.length) },
          };
    const origin = this.originAt(area);
    const focused = origin.focused && (description.focused ?? true);
    const matters = (focused && description.state !== undefined) || description.log !== undefined;
    if (matters || !origin.area.isEmpty) this.push({ ...origin, focused, kind: 'widget', description });
  }

  pane(caption: Caption, area: Rect): void {
    const origin = this.originAt(area);
    if (!origin.area.isEmpty) this.push({ ...origin, kind: 'pane', caption });
  }

  cover(area: Rect): void {
    const { scope, scopes } = this;
    this.readCells(scope);
    const stays = (part: Part): boolean => part.layer !== scope.layer || !holds(area, part.area);
    for (const [index, { start }] of scopes.entries()) {
      scopes[index] = { ...scopes[index], start: this.parts.slice(0, start).filter(stays).length };
    }
    this.parts = this.parts.filter(stays);
  }

  end(): void {
    const { buffer } = this.frame;
    while (this.scopes.length > 0) this.exit();
    forgetReading(buffer);
    this.findCaret();
    // Only now, since a highlight is often laid over text that is already there.
    for (const [owner, area] of this.focusAreas) {
      const texts = this.parts.filter((part) => part.kind === 'text' && part.focused && part.owner === owner);
      const find = texts.length > 0 && highlightFinder(buffer, area);
      if (find) for (const part of texts as TextPart[]) part.highlight = find(part.area);
    }
  }

  /** Where a widget that does not describe itself shows the cursor, the text of that row is a field. */
  private findCaret(): void {
    const { cursor, buffer } = this.frame;
    const at = cursor && new Rect(cursor.x, cursor.y, 1, 1);
    if (
      !at ||
      this.isPrinted ||
      this.parts.some((part) => part.kind === 'widget' && part.focused && part.description.role && holds(part.area, at))
    )
      return;
    const [owner, owned] = [...this.focusAreas].findLast(([, area]) => holds(area, at)) ?? [undefined, at];
    const pane = this.parts.findLast((part) => part.kind === 'pane' && holds(part.area, at));
    const row = new Rect(0, at.y, buffer.width, 1).intersection(owned).intersection(pane?.area ?? owned);
    const runs = this.parts.filter((part) => part.kind === 'text' && part.owner === owner && holds(row, part.area));
    const area = runs.reduce((all, run) => all.union(run.area), at);
    const textOf = (end: number): string =>
      Array.from({ length: end - area.x }, (_, column) => buffer.get(area.x + column, at.y).symbol).join('');
    const caret = textOf(at.x).length;
    const field = { text: textOf(area.right).trimEnd().padEnd(caret), caret, isWholeLine: true };
    const { layer } = runs[0] ?? this.parts.findLast((part) => part.owner === owner) ?? {};
    const description = { state: owner ?? this, field };
    const place =
      runs.length > 0 ? this.parts.indexOf(runs[0]) : this.parts.findLastIndex((part) => part.layer === layer) + 1;
    this.parts = this.parts.filter((part) => !runs.includes(part));
    this.parts.splice(place, 0, { kind: 'widget', description, area, owner, layer, focused: true, focusable: true });
  }

  private get scope(): Scope {
    return this.scopes[this.scopes.length - 1];
  }

  private originAt(area: Rect): Origin {
    const { owner, layer, focusable } = this.scope;
    const focused = this.frame.focused && !this.isPrinted;
    return { area: area.intersection(this.frame.clip), owner, layer, focused, focusable };
  }

  private push(part: Part): void {
    const { scope } = this;
    if (scope.hidden) return;
    this.readCells(scope);
    this.parts.push(part);
    scope.own.push(part);
  }

  private readCells({ area, owner, layer, focused, focusable, hidden }: Scope): void {
    const runs = readNewText(this.frame.buffer, area);
    if (!hidden) for (const run of runs) this.parts.push({ ...run, kind: 'text', owner, layer, focused, focusable });
  }
}
