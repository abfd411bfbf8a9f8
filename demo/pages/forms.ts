import {
  BigText,
  Button,
  ButtonState,
  Checkbox,
  CheckboxState,
  type Context,
  Control,
  Dialog,
  DialogState,
  type Entity,
  type Frame,
  fill,
  type Interactive,
  Layout,
  Line,
  LineGauge,
  Paragraph,
  RadioGroup,
  RadioGroupState,
  Rect,
  Select,
  SelectState,
  Span,
  Spinner,
  type StatefulWidget,
  TextArea,
  TextAreaState,
  TextInput,
  TextInputState,
  Toast,
  type TuiEvent,
} from 'rataplan';
import { map, timer } from 'rxjs';
import type { Action } from '../action.js';
import { along, ink, inside, isRoomy, muted, panel, series } from '../look.js';
import type { Page } from '../page.js';

const DRUMS = ['Snare drum', 'Bodhrán', 'Bongos', 'Cajón', 'Djembé', 'Surdo', 'Tabla', 'Taiko', 'Timpani'];
const LEVELS = ['New', 'Keen', 'Loud'];
const STRENGTHS = ['empty', 'weak', 'fair', 'good', 'strong'];

interface Field {
  label: string;
  entity: Entity;
  /** Whether it takes letters. */
  typed: boolean;
}

/** A form with every kind of input, and a ticket that follows it. */
export class FormsPage implements Page {
  readonly title = 'Forms';
  private readonly values = {
    name: new TextInputState({
      value: 'Tam Tam',
      validate: (name) => (name.trim() ? undefined : 'A ticket needs a name'),
    }),
    email: new TextInputState({
      validate: (email) => (/^[^\s@]+@[^\s@]+$/.test(email) ? undefined : 'That is not an address'),
    }),
    password: new TextInputState({ password: true }),
    drum: new SelectState({ selected: 0 }),
    level: new RadioGroupState({ selected: 1 }),
    earplugs: new CheckboxState({ value: true }),
    notes: new TextAreaState(),
  };
  private readonly button = new ButtonState();
  private fields: Field[] = [];

  get typing(): boolean {
    return this.fields.some(({ entity, typed }) => typed && entity.focused);
  }

  get help() {
    const leave = this.typing ? [{ keys: 'esc', label: 'leave the form' }] : [];
    return [...leave, { keys: 'tab', label: 'next field' }, { keys: 'enter', label: 'book' }];
  }

  init(ctx: Context<Action>): void {
    const { name, email, password, drum, level, earplugs, notes } = this.values;
    const field = <S extends Interactive>(label: string, widget: StatefulWidget<S>, state: S, typed = false): Field => {
      const entity = ctx.spawn(new Control<S, Action>(widget, state, { onSubmit: () => ({ type: 'book' }) }));
      return { label, entity, typed };
    };
    this.fields = [
      field('Name', new TextInput(), name, true),
      field('Email', new TextInput({ placeholder: 'you@example.com' }), email, true),
      field('Password', new TextInput({ placeholder: 'make one up' }), password, true),
      field('Drum', new Select(DRUMS, { dropdown: true }), drum, true),
      field('Level', new RadioGroup(LEVELS, { direction: 'horizontal' }), level),
      field('Extras', new Checkbox('Earplugs for the neighbours'), earplugs),
      field('Notes', new TextArea({ placeholder: 'Anything else? Lines wrap.' }), notes, true),
      field('', new Button('Book the lesson'), this.button),
    ];
  }

  handleEvent(event: TuiEvent, ctx: Context<Action>): boolean {
    if (event.type !== 'key') return false;
    if (event.key === 'escape') ctx.entity.focus();
    else if (event.key === 'enter') ctx.send({ type: 'book' });
    // An arrow at the end of a field must not turn the page.
    else return this.typing && !event.ctrl && event.key !== 'tab';
    return true;
  }

  update(action: Action, ctx: Context<Action>): void {
    if (action.type === 'booked') {
      this.button.disabled = false;
      ctx.toast(new Toast('Nothing was sent: this is a demo.', { kind: 'success', title: 'Booked' }));
    }
    if (action.type !== 'book' || this.button.disabled) return;
    const wrong = [this.values.name.validate(), this.values.email.validate()].indexOf(false);
    if (wrong >= 0) this.fields[wrong].entity.focus();
    else ctx.effect(this.confirm(ctx));
  }

  private async confirm(ctx: Context<Action>): Promise<void> {
    const question = `Book a ${this.values.drum.value?.toLowerCase()} lesson for ${this.values.name.value}?`;
    const dialog = new Dialog(question, { title: 'One more thing', buttons: ['Book', 'Not yet'] });
    const answer = await ctx.modal(dialog, new DialogState(), { dim: true });
    if (answer?.index !== 0) return;
    this.button.disabled = true;
    ctx.effect(timer(1200).pipe(map(() => ({ type: 'booked' }))));
  }

  draw(frame: Frame, area: Rect): void {
    const roomy = isRoomy(area);
    const page = roomy ? area.centered(140, 36) : area;
    const [form, side] = Layout.horizontal([fill(), roomy ? 64 : 32], { spacing: roomy ? 2 : 0 }).split(page);
    const [ticket, stored] = Layout.vertical([roomy ? 19 : 12, fill()]).split(side);
    const padding = roomy ? { proportional: 2 } : { horizontal: 1, top: 1 };
    this.drawForm(frame, inside(frame, panel(frame, 'Book a drum lesson', undefined, { padding }), form), roomy);
    this.drawTicket(frame, inside(frame, panel(frame, 'Ticket', undefined, { padding }), ticket), roomy);
    this.drawStored(frame, stored, roomy);
  }

  private drawForm(frame: Frame, area: Rect, roomy: boolean): void {
    // A text field shows its error on its second row.
    const step = roomy ? 3 : 2;
    const rows = Layout.vertical([step, step, step + 1, step, step, step, fill(), 1, 1]).split(area);
    this.fields.forEach(({ label, entity }, index) => {
      const [name, input] = Layout.horizontal([10, fill()]).split(rows[label ? index : index + 1]);
      frame.render(entity.focused ? new Span(label, ink(frame, 'accent.primary')).bold() : muted(frame, label), name);
      if (label === '') this.drawButton(frame, entity, input);
      else
        frame.render(
          entity,
          label === 'Notes'
            ? input
            : new Rect(input.x, input.y, input.width, Math.min(input.height, index < 2 ? 2 : 1)),
        );
      if (label === 'Password')
        this.drawStrength(frame, new Rect(input.x, input.y + 1, input.width, 1).intersection(input));
    });
  }

  private drawButton(frame: Frame, button: Entity, area: Rect): void {
    const [left, right] = Layout.horizontal([21, fill()], { spacing: 2 }).split(area);
    frame.render(button, left);
    if (this.button.disabled) frame.render(new Spinner({ label: 'Booking' }), right);
  }

  private drawStrength(frame: Frame, area: Rect): void {
    const ratio = Math.min(new Set(this.values.password.value).size / 12, 1);
    const label = muted(frame, STRENGTHS[Math.ceil(ratio * 4)].padEnd(6));
    const filledStyle = ink(frame, 'error').mix(ink(frame, 'success'), ratio);
    frame.render(new LineGauge(ratio, { label, filledSymbol: '━', filledStyle }), area);
  }

  private drawTicket(frame: Frame, area: Rect, roomy: boolean): void {
    const { name, email, drum, level, earplugs } = this.values;
    const words = name.value.split(' ').filter(Boolean).slice(0, 3);
    const initials = words.map(([first], at) => new Span(first.toUpperCase(), along(frame, 'warm', 1 - at / 2)));
    const monogram = new BigText(new Line(initials), { size: roomy ? 'full' : 'half', alignment: 'center' });
    const [top, bottom] = Layout.vertical([monogram.heightAt(area.width), fill()], { spacing: roomy ? 1 : 0 }).split(
      area,
    );
    frame.render(monogram, top);
    const lines = [
      new Span(name.value).bold(),
      muted(frame, email.value || 'no address yet'),
      '',
      new Line([
        new Span(drum.value ?? '', series(frame, 1)),
        `, ${level.value?.toLowerCase()}${earplugs.value ? ', earplugs' : ''}`,
      ]),
    ];
    frame.render(new Paragraph(lines, { alignment: 'center' }), bottom);
  }

  private drawStored(frame: Frame, area: Rect, roomy: boolean): void {
    const lines = Object.entries(this.values).map(([name, state]) => {
      const json = JSON.stringify(state);
      return new Line([new Span(name.padEnd(9), series(frame, 1)), muted(frame, json)]);
    });
    const block = panel(frame, 'Each state as JSON', undefined, roomy ? { padding: { proportional: 1 } } : {});
    frame.render(new Paragraph(roomy ? lines.flatMap((line) => [line, '']) : lines, { block }), area);
  }
}
