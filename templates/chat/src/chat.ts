import {
  Block,
  Column,
  type Component,
  type Context,
  control,
  Described,
  Dialog,
  DialogState,
  type Frame,
  type Rect,
  ScrollView,
  ScrollViewState,
  Span,
  Spinner,
  Text,
  TextArea,
  TextAreaState,
} from 'rataplan';
import { Markdown, MarkdownStream } from 'rataplan/markdown';
import { mentionedFiles, withFiles } from './files.js';
import type { Message, Model } from './model.js';

export const OPTIONS = { viewport: { inline: 'auto', onExit: 'clear' }, pacing: 'on-demand' } as const;

const COMMANDS = [
  { label: '/new', description: 'Forget the conversation' },
  { label: '/quit', description: 'Leave' },
];

export class Chat implements Component {
  private readonly model: Model;
  private readonly files: readonly string[];
  private readonly messages: Message[] = [];
  private reply: { readonly stream: MarkdownStream; text: string; cancel(): void } | undefined;
  private readonly scroll = new ScrollViewState({ follow: true });
  private readonly prompt = new TextAreaState({
    submitOnEnter: true,
    clearOnSubmit: true,
    history: [],
    complete: ({ word, start }) => {
      if (start === 0 && word.startsWith('/')) return COMMANDS;
      return word.startsWith('@') ? { items: this.files, start: start + 1 } : undefined;
    },
  });

  constructor(model: Model, files: readonly string[]) {
    this.model = model;
    this.files = files;
  }

  draw(frame: Frame, area: Rect): void {
    const block = Block.bordered({ borderType: 'rounded', padding: { horizontal: 1 } });
    const field = new TextArea({ placeholder: 'Ask anything. / for commands, @ for files', maxRows: 8, block });
    const entries = [
      // Only the unfinished block is still here. If it is a long one, its end shows.
      this.reply && { content: new ScrollView(new Markdown(this.reply.stream), { maxRows: 40 }), state: this.scroll },
      this.reply && new Spinner({ label: new Span('Writing… Esc stops').dim() }),
      control(new Described(field, { label: 'Message' }), this.prompt, {
        focus: true,
        onSubmit: ({ value }, ctx) => this.submit(value.trim(), ctx),
        onCancel: (_, ctx) => this.finish(ctx, new Span('Stopped').dim()),
      }),
    ];
    frame.render(new Column(entries), area);
  }

  private submit(text: string, ctx: Context): void {
    if (text === '') return;
    this.finish(ctx, new Span('Stopped').dim());
    ctx.tui.insertBefore(new Text(`> ${text.replaceAll('\n', '\n  ')}\n\n`).bold());
    if (text === '/quit') ctx.quit();
    else if (text === '/new') this.messages.length = 0;
    else {
      const cancel = ctx.effect((signal) => this.answer(text, signal, ctx));
      this.reply = { stream: new MarkdownStream(), text: '', cancel };
    }
  }

  private async answer(text: string, signal: AbortSignal, ctx: Context): Promise<void> {
    try {
      const allowed = await this.askToSend(mentionedFiles(text, this.files), ctx);
      const content = await withFiles(text, allowed);
      this.messages.push({ role: 'user', content });
      signal.throwIfAborted();
      for await (const token of this.model([...this.messages], signal)) {
        if (signal.aborted || !this.reply) return;
        this.reply.text += token;
        this.reply.stream.append(token);
        const finished = this.reply.stream.takeFinished();
        if (finished) ctx.tui.insertBefore(finished);
        ctx.tui.wake();
      }
      if (!signal.aborted) this.finish(ctx);
    } catch (error) {
      if (!signal.aborted) this.finish(ctx, new Span(String(error)).red());
    }
  }

  private async askToSend(paths: string[], ctx: Context): Promise<string[]> {
    if (paths.length === 0) return [];
    const question = `Send ${paths.join(', ')} to the model?`;
    const dialog = new Dialog(question, { title: 'Permission', buttons: ['Allow', 'Deny'] });
    const answer = await ctx.modal(dialog, new DialogState(), { width: '100%' });
    return answer?.value === 'Allow' ? paths : [];
  }

  /** Ends the reply, if one is coming, and moves the rest of it into the scrollback. */
  private finish(ctx: Context, note?: Span): void {
    if (!this.reply) return;
    const { stream, text, cancel } = this.reply;
    this.reply = undefined;
    cancel();
    stream.end();
    if (text !== '') this.messages.push({ role: 'assistant', content: text });
    ctx.tui.insertBefore(new Markdown(stream));
    ctx.tui.insertBefore(new Text(note ? [note, ''] : ['']));
  }
}
