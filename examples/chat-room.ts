// A chat room for several visitors: you in this terminal, others in a browser, and with --ssh also over SSH.
import { join } from 'node:path';
import {
  App,
  type AppOptions,
  Block,
  Column,
  type Component,
  type Context,
  configFolder,
  control,
  type Frame,
  fill,
  type Line,
  List,
  line,
  Paragraph,
  type Rect,
  Row,
  ScrollView,
  ScrollViewState,
  Span,
  TextInput,
  TextInputState,
} from 'rataplan';
import { type Session, serveSsh, serveWeb } from 'rataplan/serve';

const KEPT_MESSAGES = 200;
const LONGEST_MESSAGE = 1000;
const COLORS = ['cyan', 'magenta', 'green', 'yellow', 'blue', 'red'] as const;

// The room is plain data, which every member draws. A still room draws nothing, so each change wakes its members.
const members = new Map<Member, Context>();
let messages: Line[] = [];
let arrivals = 0;

function post(message: Line): void {
  messages = [...messages.slice(1 - KEPT_MESSAGES), message];
  for (const ctx of members.values()) ctx.tui.wake();
}

class Member implements Component {
  readonly name: Span;
  private readonly footer: string[];
  private readonly draft = new TextInputState({ clearOnSubmit: true });
  private readonly scroll = new ScrollViewState({ follow: true });

  constructor(name = `guest ${arrivals}`, footer = ['Enter sends · Ctrl+C leaves']) {
    this.name = new Span(name, { fg: COLORS[arrivals++ % COLORS.length] }).bold();
    this.footer = footer;
  }

  init(ctx: Context) {
    members.set(this, ctx);
    post(line`${this.name} has joined`.dim());
  }

  dispose() {
    members.delete(this);
    post(line`${this.name} has left`.dim());
  }

  draw(frame: Frame, area: Rect) {
    const panel = (title: string) => Block.bordered({ title, borderType: 'rounded', padding: { horizontal: 1 } });
    const log = new ScrollView(new Paragraph(messages, { wrap: true }), { block: panel(' Room ') });
    const names = [...members.keys()].map(({ name }) => name);
    const room = new Row([
      { content: control(log, this.scroll), width: fill() },
      { content: new List(names, { block: panel(` Here: ${names.length} `) }), width: 18 },
    ]);
    const input = control(new TextInput({ placeholder: 'Say something', block: panel('') }), this.draft, {
      focus: true,
      onSubmit: ({ value }) => void (value.trim() && post(line`${this.name} ${value.slice(0, LONGEST_MESSAGE)}`)),
    });
    const footer = new Paragraph(this.footer, { wrap: true }).dim();
    frame.render(new Column([{ content: room, height: fill() }, input, footer]), area);
  }
}

const app: AppOptions = { pacing: 'on-demand' };
const enter = (session: Session) => new Member(session.user);
const web = await serveWeb(enter, { port: 0, title: 'Chat room', app });
const hostKey = join(configFolder('rataplan-demo'), 'host_key');
const ssh = process.argv.includes('--ssh')
  ? await serveSsh(enter, { port: 2223, hostKey, public: true, app })
  : undefined;

const invitations = [`Others join at ${web.url}`, ...(ssh ? [`or with: ssh -p ${ssh.port} NAME@127.0.0.1`] : [])];
await new App(new Member('host', invitations), app).run();
await Promise.all([web.close(), ssh?.close()]);
