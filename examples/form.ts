// A form with validation, a drop-down and a confirming modal, by keyboard alone or by mouse.
import {
  App,
  Block,
  Button,
  ButtonState,
  Checkbox,
  CheckboxState,
  type Component,
  type Context,
  Control,
  Dialog,
  DialogState,
  type Entity,
  type Frame,
  fill,
  HelpBar,
  Layout,
  RadioGroup,
  RadioGroupState,
  type Rect,
  ScrollView,
  ScrollViewState,
  Select,
  SelectState,
  Span,
  TextArea,
  TextAreaState,
  TextInput,
  TextInputState,
  Toast,
  type TuiEvent,
} from 'rataplan';
import { builtinTheme } from 'rataplan/theme';

const INSTRUMENTS = ['Bass drum', 'Bodhrán', 'Cajón', 'Congas', 'Djembe', 'Snare drum', 'Tabla', 'Taiko', 'Timpani'];
const HELP = [
  { keys: 'tab', label: 'next field' },
  { keys: 'enter', label: 'submit' },
  { keys: 'ctrl+c', label: 'quit' },
];

const name = new TextInputState({ validate: (value) => (value.trim() ? undefined : 'Tell us your name') });
const password = new TextInputState({
  password: true,
  validate: (value) => (value.length < 8 ? 'At least 8 characters' : undefined),
});
const instrument = new SelectState({ selected: 5 });
const level = new RadioGroupState({ selected: 0 });
const box = (title: string) =>
  Block.bordered({ title: ` ${title} `, borderType: 'rounded', padding: { horizontal: 1 } });

class Form implements Component {
  private fields: Entity[] = [];
  private page: Entity | undefined;

  init(ctx: Context) {
    const notes = new TextArea({ placeholder: 'Anything we should know?', block: box('Notes') });
    this.fields = [
      ctx.spawn(new Control(new TextInput({ placeholder: 'As it goes on the programme', block: box('Name') }), name), {
        focus: true,
      }),
      ctx.spawn(new Control(new TextInput({ block: box('Password') }), password)),
      ctx.spawn(new Control(new Select(INSTRUMENTS, { dropdown: true, block: box('Instrument') }), instrument)),
      ctx.spawn(
        new Control(
          new RadioGroup(['Beginner', 'Seasoned', 'Virtuoso'], { direction: 'horizontal', block: box('Level') }),
          level,
        ),
      ),
      ctx.spawn(new Control(notes, new TextAreaState())),
      ctx.spawn(new Control(new Checkbox('Send me the rehearsal dates'), new CheckboxState({ value: true }))),
      ctx.spawn(new Control(new Button('Join'), new ButtonState(), { onSubmit: () => void this.submit(ctx) })),
    ];
    // In a short window the fields scroll, and the one with the focus is kept in view.
    const view = new ScrollView({ draw: (frame, area) => this.drawFields(frame, area) }, { contentHeight: 19 });
    this.page = ctx.spawn(new Control(view, new ScrollViewState(), { focusable: false }));
  }

  handleEvent(event: TuiEvent, ctx: Context) {
    // A field with no onSubmit lets Enter through to here.
    if (event.type === 'key' && event.key === 'enter') void this.submit(ctx);
  }

  async submit(ctx: Context) {
    const faulty = [name.validate(), password.validate()].indexOf(false);
    if (faulty >= 0) return this.fields[faulty].focus();
    const question = `Sign up ${name.value} on ${instrument.value}, as a ${level.value?.toLowerCase()} player?`;
    const answer = await ctx.modal(
      new Dialog(question, { title: 'One more step', buttons: ['Sign up', 'Back'] }),
      new DialogState(),
    );
    if (answer?.value === 'Sign up') ctx.toast(new Toast(`Welcome, ${name.value}!`, { kind: 'success' }));
  }

  draw(frame: Frame, area: Rect) {
    const [title, body, help] = Layout.vertical([area.height > 21 ? 2 : 0, fill(), 1]).split(area.centered(60, 23));
    frame.render(new Span('Join the drum corps', frame.styleFor('title')), title);
    if (this.page) frame.render(this.page, body);
    frame.render(new HelpBar(HELP, { alignment: 'center' }), help);
  }

  drawFields(frame: Frame, area: Rect) {
    const rows = Layout.vertical([3, 3, 3, 3, 6, 1]).split(area);
    const places = [
      ...rows.slice(0, -1),
      ...Layout.horizontal([fill(), 10], { margin: { horizontal: 1 } }).split(rows[5]),
    ];
    for (const [index, field] of this.fields.entries()) frame.render(field, places[index]);
  }
}

await new App(new Form(), {
  mouse: true,
  theme: { dark: builtinTheme('rataplan'), light: builtinTheme('rataplan-light') },
}).run();
