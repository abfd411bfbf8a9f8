// A form with validation, a drop-down and a confirming modal, by keyboard alone or by mouse.
import * as ui from 'rataplan';
import { Column, control, Row } from 'rataplan';
import { builtinTheme } from 'rataplan/theme';

const INSTRUMENTS = ['Bass drum', 'Bodhrán', 'Cajón', 'Congas', 'Djembe', 'Snare drum', 'Tabla', 'Taiko', 'Timpani'];
const LEVELS = ['Beginner', 'Seasoned', 'Virtuoso'];
const HELP = [
  { keys: 'tab', label: 'next field' },
  { keys: 'enter', label: 'submit' },
  { keys: 'ctrl+c', label: 'quit' },
];

const name = new ui.TextInputState({ validate: (value) => (value.trim() ? undefined : 'Tell us your name') });
const password = new ui.TextInputState({
  password: true,
  validate: (value) => (value.length < 8 ? 'At least 8 characters' : undefined),
});
const instrument = new ui.SelectState({ selected: 5 });
const level = new ui.RadioGroupState({ selected: 0 });
const notes = new ui.TextAreaState();
const page = new ui.ScrollViewState();
const box = (title: string) =>
  ui.Block.bordered({ title: ` ${title} `, borderType: 'rounded', padding: { horizontal: 1 } });

async function submit(ctx: ui.Context) {
  const [faulty] = [name, password].filter((field) => !field.validate());
  if (faulty) return ctx.entityOf(faulty)?.focus();
  const question = `Sign up ${name.value} on ${instrument.value}, as a ${level.value?.toLowerCase()} player?`;
  const dialog = new ui.Dialog(question, { title: 'One more step', buttons: ['Sign up', 'Back'] });
  const answer = await ctx.modal(dialog, new ui.DialogState());
  if (answer?.value === 'Sign up') ctx.toast(new ui.Toast(`Welcome, ${name.value}!`, { kind: 'success' }));
}

const checkbox = control(new ui.Checkbox('Send me the rehearsal dates'), new ui.CheckboxState({ value: true }));
const button = control(new ui.Button('Join'), new ui.ButtonState(), { onSubmit: (_, ctx) => submit(ctx) });
const fields = new Column([
  control(new ui.TextInput({ placeholder: 'As it goes on the programme', block: box('Name') }), name, { focus: true }),
  control(new ui.TextInput({ block: box('Password') }), password),
  control(new ui.Select(INSTRUMENTS, { dropdown: true, block: box('Instrument') }), instrument),
  control(new ui.RadioGroup(LEVELS, { direction: 'horizontal', block: box('Level') }), level),
  control(new ui.TextArea({ placeholder: 'Anything we should know?', minRows: 4, block: box('Notes') }), notes),
  new Row([checkbox, button], { flex: 'space-between', block: new ui.Block({ padding: { horizontal: 1 } }) }),
]);

const root: ui.Component = {
  handleEvent(event, ctx) {
    // A field with no onSubmit lets Enter through to here.
    if (event.type === 'key' && event.key === 'enter') void submit(ctx);
  },
  draw(frame, area) {
    const title = area.height > 21 && new ui.Text(['Join the drum corps', ''], { style: frame.styleFor('title') });
    // In a short window the fields scroll, and the one with the focus is kept in view.
    const body = control(new ui.ScrollView(fields), page, { focusable: false });
    frame.render(new Column([title, body, new ui.HelpBar(HELP, { alignment: 'center' })]), area.centered(60, 23));
  },
};

const theme = { dark: builtinTheme('rataplan'), light: builtinTheme('rataplan-light') };
await new ui.App(root, { mouse: true, theme }).run();
