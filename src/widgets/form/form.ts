import { toCells } from '../../base/validate.js';
import type { Frame, StatefulWidget } from '../../render/frame.js';
import { Rect, type Size } from '../../render/geometry/rect.js';
import { Stylable } from '../../render/style/stylable.js';
import { Line, type LineLike } from '../../render/text/line.js';
import { textWidth } from '../../render/text/unicode.js';
import type { Block } from '../block/block.js';
import { chromeSize, drawChrome, sizeWithChrome, toBlock } from '../block/chrome.js';
import { Button } from '../button/button.js';
import { BRACKETS } from '../button/button-face.js';
import { Paragraph } from '../paragraph/paragraph.js';
import { ScrollView } from '../scroll-view/scroll-view.js';
import { withCommas } from '../shared/describe.js';
import { isThemed } from '../shared/look.js';
import { Placement } from '../shared/placement.js';
import { checkState } from '../shared/stored.js';
import type { WidgetOptions } from '../shared/widget-options.js';
import { Spinner } from '../spinner.js';
import { type FieldStop, FormState, type Stop } from './form-state.js';

/** Options of a {@link Form}. */
export interface FormOptions extends WidgetOptions {
  /** The label of the button that submits. Default `'Submit'`; with `null` there is none, and Enter still submits. */
  readonly submitLabel?: LineLike | null;
  /** The label of a button that cancels, as Esc does. By default there is none. */
  readonly cancelLabel?: LineLike;
  /** Blank rows between fields. An error takes the first, so that nothing moves when it shows. Default 1. */
  readonly spacing?: number;
}

/** The state of a form of any fields. */
type AnyFormState = Pick<FormState, 'isPending' | 'toJSON'>;

/** The cells for the mark before the label that has the focus. */
const MARK = 2;
const GAP = 2;
/** The width that the fields ask for, and the least at which labels stand beside them rather than above. */
const [INPUT_WIDTH, NARROWEST_INPUT] = [36, 16];
/** The fields are widened for a hint, up to this width. A longer one wraps. */
const WIDEST_HINT = 56;
/** The height of a widget that has no natural one. */
const DEFAULT_ROWS = 3;
/** How often a frame is asked for while a check is under way, in milliseconds. */
const POLL = 80;

/** Where the parts of a field are, counted from the top left of the first field. */
interface FieldAreas {
  readonly stop: FieldStop;
  readonly label: Rect;
  readonly input: Rect;
  readonly note: Rect;
}

interface Plan {
  readonly fields: readonly FieldAreas[];
  readonly buttons: Rect;
  readonly height: number;
}

/**
 * Labelled fields with their errors, and a button to submit. The fields are described in its {@link FormState}.
 * With too little room it scrolls, and keeps the field with the focus in view.
 *
 * @example
 * const person = new FormState({ name: Field.text('Name'), age: Field.number('Age') });
 * const form = new Form({ submitLabel: 'Save' });
 * frame.render(control(form, person, { onSubmit: ({ value }) => ({ type: 'save', person: value }) }), area);
 */
export class Form extends Stylable implements StatefulWidget<AnyFormState> {
  private readonly submitLabel: Line | undefined;
  private readonly cancelLabel: Line | undefined;
  private readonly spacing: number;
  private readonly block: Block | undefined;

  /** A form; its fields are in the state. */
  constructor({ submitLabel = 'Submit', cancelLabel, spacing = 1, block, style }: FormOptions = {}) {
    super(style);
    this.submitLabel = submitLabel === null ? undefined : Line.from(submitLabel);
    this.cancelLabel = cancelLabel === undefined ? undefined : Line.from(cancelLabel);
    this.spacing = toCells(spacing, 'spacing');
    this.block = toBlock(block);
  }

  /** The rows of the fields in `state`, the buttons and the block. */
  heightAt(width: number, state?: AnyFormState): number {
    const chrome = chromeSize(this.block);
    return this.plan(toCells(width - chrome.width, 'width'), state as FormState | undefined).height + chrome.height;
  }

  /** Wide enough for the labels and their fields side by side. */
  preferredSize(available: Size, state?: AnyFormState): Size {
    const fields = (state as FormState | undefined)?.shown ?? [];
    const widths = fields.map(
      ({ input }) => input.widget().preferredSize?.(available, input.state as never).width ?? 0,
    );
    const buttons = this.buttonLabels.reduce((sum, label) => sum + label.width + BRACKETS + GAP, 0);
    const hints = fields.map(({ field }) => textWidth(field.options.description ?? '', WIDEST_HINT));
    const hint = Math.min(WIDEST_HINT, Math.max(0, ...hints));
    const content = { width: indentFor(fields) + Math.max(INPUT_WIDTH, buttons, hint, ...widths), height: 0 };
    const { width } = sizeWithChrome(content, this.block, available);
    return { width, height: Math.min(available.height, this.heightAt(width, state)) };
  }

  /** Draws the fields that show, and the buttons. */
  draw(frame: Frame, area: Rect, given: AnyFormState): void {
    const state = checkState<FormState>(given, FormState as never, 'Form');
    const inner = drawChrome(frame, area, this.style, this.block, frame.focused);
    state.buttons = [this.submitLabel && state.submitButton, this.cancelLabel && state.cancelButton].filter(
      (stop) => !!stop,
    );
    state.wraps = frame.owner === undefined;
    // On a bare Tui nothing else would ask for the frame that shows the answer.
    if (state.isPending || state.shown.some(({ validation }) => validation.pending)) frame.redrawAt(frame.time + POLL);
    const content = {
      heightAt: (width: number) => this.plan(width, state).height,
      draw: (_: Frame, whole: Rect) => this.drawContent(frame, whole, state),
    };
    frame.render(new ScrollView(content), inner, state.scroll);
  }

  private get buttonLabels(): Line[] {
    return [this.submitLabel, this.cancelLabel].filter((label) => label !== undefined);
  }

  private plan(width: number, state: FormState | undefined): Plan {
    const shown = state?.shown ?? [];
    const beside = width - indentFor(shown) >= NARROWEST_INPUT;
    const x = beside ? indentFor(shown) : Math.min(MARK, width >> 2);
    let [y, end] = [0, 0];
    const fields = shown.map((stop) => {
      const label = new Rect(0, y, beside || stop.input.hasLabel ? x : width, 1);
      const input = new Rect(x, beside || stop.input.hasLabel ? y : y + 1, width - x, rowsOf(stop, width - x));
      const text = state?.errorOf(stop) ?? stop.field.options.description;
      const note = new Rect(x, input.bottom, input.width, text ? noteOf(text).heightAt(input.width) : 0);
      const { description } = stop.field.options;
      const hintRows = description ? noteOf(description).heightAt(input.width) : 0;
      y = Math.max(note.bottom, input.bottom + hintRows + this.spacing);
      end = note.bottom;
      return { stop, label, input, note };
    });
    const buttons = new Rect(x, y, width - x, Math.min(1, this.buttonLabels.length));
    return { fields, buttons, height: buttons.height > 0 ? buttons.bottom : end };
  }

  private drawContent(frame: Frame, area: Rect, state: FormState): void {
    const { fields, buttons } = this.plan(area.width, state);
    const { focused, hovered } = frame;
    const { current } = state;
    const place = (part: Rect) => part.offset(area.x, area.y);
    const drawStop = (stop: Stop, whole: Rect, draw: () => void) => {
      frame.focused = focused && stop === current;
      stop.placement = new Placement(whole, frame.clip);
      draw();
      if (stop === current && state.hasMoved) frame.reveal(whole);
    };
    // The form is one entity, so the frame cannot tell which of its parts the mouse is over.
    frame.hovered = false;
    for (const { stop, label, input, note } of fields) {
      const areas = { stop, label: place(label), input: place(input), note: place(note) };
      drawStop(stop, areas.label.union(areas.note), () => drawField(frame, areas, state.errorOf(stop)));
    }
    let { x } = buttons;
    for (const [index, label] of this.buttonLabels.entries()) {
      const stop = state.buttons[index];
      const face = place(new Rect(x, buttons.y, label.width + BRACKETS, 1));
      drawStop(stop, face, () => frame.render(new Button(label) as StatefulWidget<unknown>, face, stop.state));
      x += face.width + GAP;
    }
    if (state.isPending) frame.render(new Spinner(), place(new Rect(x, buttons.y, 1, buttons.height)));
    Object.assign(frame, { focused, hovered });
    state.hasMoved = false;
  }
}

/** The column at which the fields start when their labels stand beside them. */
function indentFor(fields: readonly FieldStop[]): number {
  return MARK + Math.max(0, ...fields.map(({ field, input }) => (input.hasLabel ? 0 : textWidth(field.label) + GAP)));
}

function rowsOf({ input }: FieldStop, width: number): number {
  if (input.rows) return input.rows;
  const widget = input.widget() as StatefulWidget<unknown>;
  const rows =
    widget.heightAt?.(width, input.state) ?? widget.preferredSize?.({ width, height: 24 }, input.state).height;
  return Math.max(1, rows ?? DEFAULT_ROWS);
}

const noteOf = (text: string): Paragraph => new Paragraph(text, { wrap: true });

function drawField(frame: Frame, { stop, label, input, note }: FieldAreas, error: string | undefined): void {
  const { focused, narrator } = frame;
  if (narrator) {
    const { required, description } = stop.field.options;
    const caption = { label: stop.field.label, hint: withCommas(!!required && 'required', description), error };
    narrator.pane({ ...caption, replaces: true }, input);
    frame.render(stop.input.widget() as StatefulWidget<unknown>, input, stop.state);
    return;
  }
  const accent = frame.styleFor('accent', 'cyan').bold();
  const faulty = frame.styleFor('error', 'red');
  const text = new Line(stop.input.hasLabel ? '' : stop.field.label, {
    style: focused ? accent : (error && faulty) || undefined,
  });
  const mark = new Rect(label.x, label.y, Math.min(1, input.x - label.x), 1);
  if (stop.validation.pending) frame.render(new Spinner(), mark);
  else if (focused) frame.render(new Line('▸', { style: accent }), mark);
  const indent = Math.min(MARK, input.x - label.x);
  frame.render(text, new Rect(label.x + indent, label.y, Math.min(text.width, label.width - indent), 1));

  // A theme gives fields a background. Without one, an empty field would not show at all.
  const widget = stop.input.widget(isThemed(frame) ? undefined : 'underlined');
  frame.render(widget as StatefulWidget<unknown>, input, stop.state);
  const message = error ?? stop.field.options.description;
  if (message) frame.render(noteOf(message).styled(error ? faulty : frame.styleFor('muted', 'dim')), note);
}
