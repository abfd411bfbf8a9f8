import type { Caption, Description } from '../../render/narrator.js';
import { GRAPHICS } from './cell-reader.js';
import { holds, type Layer, type PanePart, type Part, type TextPart, type WidgetPart } from './frame-reader.js';
import { errorLine, sentence, tidy, tidyKeys, tidyLabel, tidyLine, valueLine } from './wording.js';

/** A pane that holds several things, and so has a line for its title. */
export interface Pane {
  readonly id: string;
  readonly title: string;
}

interface Place {
  /** The same from frame to frame, for as long as the layout is. */
  readonly id: string;
  readonly layer: LayerEntry | undefined;
  /** From the outermost. */
  readonly panes: readonly Pane[];
  /** Stands for its entity. */
  readonly owner: string;
  readonly focused: boolean;
  readonly focusable: boolean;
}

export interface LayerEntry {
  readonly id: string;
  readonly kind: Layer['kind'];
}

export interface WidgetEntry extends Place {
  readonly kind: 'widget';
  readonly description: Description;
}

export interface TextEntry extends Place {
  readonly kind: 'text' | 'title' | 'highlight';
  readonly text: string;
  /** Equal for lines that say the same, wherever they have moved. */
  readonly key: string;
  /** The widget of which it is a line. */
  readonly widget?: WidgetEntry;
}

export type Entry = WidgetEntry | TextEntry;

interface Branch {
  readonly pane: PanePart | undefined;
  readonly children: (Branch | WidgetPart | TextPart)[];
}

const isBranch = (node: Branch | Part): node is Branch => 'children' in node;

const saysSomething = (node: Branch | Part): boolean =>
  !isBranch(node) || Boolean(node.pane?.caption.label) || node.children.some(saysSomething);

/** Puts the parts of frames in reading order, names widgets after their panes, and gives each an id that lasts. */
export class Outliner {
  private readonly numbers = new WeakMap<object, number>();
  private readonly idsOfStates = new WeakMap<object, string>();
  private serial = 0;
  private entries: Entry[] = [];
  private counts = new Map<string, number>();
  /** The ids of the states in this frame. */
  private taken = new Set<string | undefined>();

  outline(parts: readonly Part[]): Entry[] {
    this.entries = [];
    this.counts = new Map();
    const states = parts.flatMap((part) => (part.kind === 'widget' && part.description.state) || []);
    this.taken = new Set(states.map((state) => this.idsOfStates.get(state)));
    this.addBranch(toTree(parts), [], []);
    return this.entries;
  }

  /** `captions` are those of the panes that hold nothing else. */
  private addBranch(branch: Branch, panes: readonly Pane[], outer: readonly Caption[]): void {
    const { pane } = branch;
    const children = branch.children.filter(saysSomething);
    const captions = pane ? [...outer, pane.caption] : outer;
    const [only] = children;
    if (children.length === 1 && isBranch(only)) this.addBranch(only, panes, captions);
    else if (children.length === 1 && !isBranch(only) && only.kind === 'widget' && takesLabel(only.description)) {
      this.addWidget(only, panes, captions);
    } else {
      const inner = pane ? this.addTitle(pane, panes, captions) : panes;
      for (const child of children) {
        if (isBranch(child)) this.addBranch(child, inner, []);
        else if (child.kind === 'widget') this.addWidget(child, inner, []);
        else this.addText(child, inner);
      }
    }
  }

  private addTitle(part: PanePart, panes: readonly Pane[], captions: readonly Caption[]): readonly Pane[] {
    const title = labelFrom(captions, undefined);
    if (title === '') return panes;
    const place = this.placeOf(part, panes, 'pane');
    const text = sentence(title, ...captions.flatMap(({ hint, error }) => [tidyKeys(hint ?? ''), errorLine(error)]));
    this.entries.push({ ...place, focused: false, kind: 'title', text, key: text });
    return [...panes, { id: place.id, title }];
  }

  private addText(part: TextPart, panes: readonly Pane[]): void {
    const text = tidy(part.text);
    const highlight = tidy(part.highlight ?? '');
    this.entries.push({ ...this.placeOf(part, panes, `row ${part.area.y}`), kind: 'text', text, key: text });
    if (highlight === '') return;
    const place = this.placeOf(part, panes, 'highlight');
    this.entries.push({ ...place, kind: 'highlight', text: highlight, key: `highlight ${highlight}` });
  }

  private addWidget(part: WidgetPart, panes: readonly Pane[], captions: readonly Caption[]): void {
    const given = part.description;
    const description: Description = {
      ...given,
      lines: given.namesKeys ? given.lines?.map(tidyKeys) : given.lines,
      label: labelFrom(captions, given.label),
      hint: sentence(...captions.map(({ hint }) => tidyKeys(hint ?? '')), given.hint),
      error: captions.find(({ error }) => error)?.error ?? given.error,
    };
    const { state, role, label, lines = [], firstLine } = description;
    // Text that comes and goes must not change the id of a spinner after it, although neither has a role.
    const kind = role ?? (description.value === undefined ? 'text' : 'value');
    const place = this.placeOf(part, panes, state ? `${role} ${label}` : kind);
    const widget: WidgetEntry = { ...place, id: this.idOf(state, place.id), kind: 'widget', description };
    this.entries.push(widget);
    if (hasItems(description)) return;
    for (const [index, line] of lines.entries()) {
      // Rules and boxes in plain text are decoration. In code and documents they are content.
      const text = tidyLine(role ? line : line.replace(GRAPHICS, ' '));
      const key = firstLine === undefined ? text.trim() : `${firstLine + index} ${text}`;
      this.entries.push({ ...place, id: `${widget.id} ${index}`, kind: 'text', text, key, widget });
    }
  }

  /** A state that is made anew for each frame is known by its place. */
  private idOf(state: object | undefined, place: string): string {
    if (!state) return place;
    const id = this.idsOfStates.get(state) ?? (this.taken.has(place) ? `${place} ${this.serial++}` : place);
    this.idsOfStates.set(state, id);
    return id;
  }

  private placeOf(part: Part, panes: readonly Pane[], name: string): Place {
    const { layer, focused, focusable } = part;
    const owner = String(this.numberOf(part.owner));
    const slot = `${owner} ${name}`;
    const count = this.counts.get(slot) ?? 0;
    this.counts.set(slot, count + 1);
    const inLayer = layer && { id: String(this.numberOf(layer.owner)), kind: layer.kind };
    return { id: `${slot} ${count}`, layer: inLayer, panes, owner, focused, focusable };
  }

  private numberOf(owner: object | undefined): number {
    if (!owner) return -1;
    if (!this.numbers.has(owner)) this.numbers.set(owner, this.serial++);
    return this.numbers.get(owner) as number;
  }
}

/** Whether its lines are items to choose from, of which only the current one matters when they change. */
export function hasItems({ index, field, firstLine }: Description): boolean {
  return firstLine === undefined && (field ?? index) !== undefined;
}

/** Plain text keeps its pane's title as a line before it. */
const takesLabel = (description: Description): boolean => Boolean(description.role || valueLine(description));

function labelFrom(captions: readonly Caption[], own: string | undefined): string {
  const last = captions.findIndex(({ replaces }) => replaces);
  const labels = captions.slice(0, last < 0 ? undefined : last + 1).map(({ label }) => label);
  return sentence(...new Set([...labels, last < 0 ? (own ?? '') : ''].map(tidyLabel)));
}

/** Each part goes into the newest pane around it, so a pane's content follows its title whenever it was drawn. */
function toTree(parts: readonly Part[]): Branch {
  const root: Branch = { pane: undefined, children: [] };
  const branches: Branch[] = [];
  for (const part of parts) {
    if (part.kind === 'widget' && isSilent(part.description)) continue;
    const around = ({ pane }: Branch): boolean =>
      pane !== undefined && pane.layer === part.layer && !part.area.isEmpty && holds(pane.area, part.area);
    const { children } = branches.findLast(around) ?? root;
    const last = children.at(-1);
    if (part.kind === 'pane') {
      const branch = { pane: part, children: [] };
      branches.push(branch);
      children.push(branch);
    } else if (part.kind === 'text' && last && !isBranch(last) && last.kind === 'text' && continues(last, part)) {
      const highlight = `${last.highlight ?? ''} ${part.highlight ?? ''}`;
      const text = `${last.text} ${part.text}`;
      children[children.length - 1] = { ...last, text, highlight, area: last.area.union(part.area) };
    } else children.push(part);
  }
  return root;
}

function isSilent({ label, role, value, count, lines, log, field }: Description): boolean {
  return !label && !role && !value && !field && count === undefined && !lines?.length && !log;
}

/** Pieces of one row that were drawn one after the other, such as a name and its value. */
function continues(left: TextPart, right: TextPart): boolean {
  return left.owner === right.owner && left.area.y === right.area.y && left.area.right <= right.area.x;
}
