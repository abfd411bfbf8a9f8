import {
  BigText,
  Column,
  type Context,
  control,
  Dialog,
  DialogState,
  Fade,
  Field,
  Form,
  FormState,
  type Frame,
  fill,
  Grid,
  Line,
  LineGauge,
  Paragraph,
  type Rect,
  Slide,
  Span,
  Toast,
  Tween,
  type Widget,
} from 'rataplan';
import { Code } from 'rataplan/code';
import { firstValueFrom, timer } from 'rxjs';
import { along, ink, isRoomy, muted, panel, series } from '../look.js';
import type { Page } from '../page.js';

const DRUMS = ['Snare drum', 'Bodhrán', 'Bongos', 'Cajón', 'Djembé', 'Surdo', 'Tabla', 'Taiko', 'Timpani'];
const STRENGTHS = ['no password', 'weak', 'fair', 'good', 'strong'];

/** Takes a moment, as asking a server would. */
async function checkAddress(email: string): Promise<string | undefined> {
  if (!/^[^\s@]+@[^\s@]+$/.test(email)) return 'That is not an address';
  await firstValueFrom(timer(600));
  return email.startsWith('tam@') ? 'That address has a lesson already' : undefined;
}

/** A form with every kind of field, and a ticket that follows it. */
export class FormsPage implements Page {
  readonly title = 'Forms';
  readonly help = [{ keys: 'tab', label: 'fill in the form' }];
  private readonly form = new FormState({
    name: Field.text('Name', { default: 'Tam Tam', required: 'A ticket needs a name' }),
    email: Field.text('Email', { placeholder: 'tam@example.com is taken', validate: checkAddress }),
    password: Field.password('Password', { placeholder: 'make one up' }),
    drum: Field.select('Drum', DRUMS, { default: DRUMS[0], required: true }),
    level: Field.radio('Level', ['New', 'Keen', 'Loud'], { default: 'Keen', direction: 'horizontal' }),
    days: Field.multiSelect('Days', ['Monday', 'Friday'], { default: ['Friday'], required: 'Choose a day' }),
    earplugs: Field.checkbox('Earplugs for the neighbours', { default: true }),
    notes: Field.textArea('Notes', { placeholder: 'Anything else? Lines wrap.', rows: 2 }),
  });
  readonly fields = [this.form];
  private readonly strength = new Tween(0, { duration: 300 });
  private readonly stamp = new Tween(0, { duration: 700 });

  draw(frame: Frame, area: Rect): void {
    const roomy = isRoomy(area);
    const padding = roomy ? { proportional: 2 } : { horizontal: 1 };
    const form = new Form({
      submitLabel: 'Book the lesson',
      block: panel(frame, 'Book a drum lesson', undefined, padding),
    });
    const filling = control(form, this.form, {
      onChange: () => {
        this.stamp.target = 0;
      },
      onSubmit: (_, ctx) => this.confirm(ctx),
    });
    const stored = new Code(JSON.stringify(this.form.toJSON().values, null, 2), {
      language: 'json',
      block: panel(frame, 'Stored', 'as JSON', roomy ? { horizontal: 4, top: 1 } : undefined),
    });
    const grid = new Grid([[{ content: filling, rowSpan: 2 }, this.ticket(frame, roomy)], [stored]], {
      widths: [fill(), roomy ? 64 : 30],
      heights: [roomy ? 19 : 12, fill()],
      spacing: { horizontal: roomy ? 2 : 0 },
    });
    frame.render(grid, roomy ? area.centered(140, 36) : area);
  }

  private async confirm(ctx: Context): Promise<void> {
    const { drum, name } = this.form.values;
    const question = `Book a ${drum?.toLowerCase()} lesson for ${name}?`;
    const dialog = new Dialog(question, { title: 'One more thing', buttons: ['Book', 'Not yet'] });
    const answer = await ctx.modal(dialog, new DialogState(), { dim: true });
    if (answer?.index !== 0) return;
    this.stamp.target = 1;
    ctx.toast(new Toast('Nothing was sent: this is a demo.', { kind: 'success', title: 'Booked' }));
  }

  private ticket(frame: Frame, roomy: boolean): Widget {
    const { name, email, password, drum, level, earplugs } = this.form.values;
    const words = name.split(' ').filter(Boolean).slice(0, 3);
    const initials = words.map(([first], at) => new Span(first.toUpperCase(), along(frame, 'warm', 1 - at / 2)));
    const lesson = [new Span(drum ?? '', series(frame, 1)), `, ${level?.toLowerCase()}${earplugs ? ', earplugs' : ''}`];
    const lines = [new Span(name).bold(), muted(frame, email || 'no address yet'), new Line(lesson)];
    const stamp = new Line(new Span('✓ B O O K E D', ink(frame, 'success')).bold()).centered();

    const strength = Math.min(new Set(password).size / 12, 1);
    this.strength.target = strength;
    const shown = this.strength.at(frame);
    const gauge = new LineGauge(shown, {
      label: muted(frame, STRENGTHS[Math.ceil(strength * 4)].padEnd(11)),
      filledSymbol: '━',
      filledStyle: ink(frame, 'error').mix(ink(frame, 'success'), shown),
    });
    return new Column(
      [
        new BigText(new Line(initials), { size: roomy ? 'full' : 'half', alignment: 'center' }),
        new Paragraph(lines, { alignment: 'center' }),
        new Slide(new Fade(stamp, this.stamp), this.stamp, { from: 'right' }),
        gauge,
      ],
      { flex: 'space-evenly', block: panel(frame, 'Ticket', undefined, { horizontal: roomy ? 4 : 1 }) },
    );
  }
}
