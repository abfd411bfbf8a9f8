import type { Component, Context, Frame, Rect } from 'rataplan';
import { Block, Column, control, Dialog, DialogState, Span, Spinner, Text, TextArea, TextAreaState } from 'rataplan';
import { Markdown, MarkdownStream } from 'rataplan/markdown';
import { mentionedFiles, withFiles } from './files.js';
import type { Message, Model } from './model.js';

type Action = { type: 'token'; text: string } | { type: 'done'; error?: string };

export const OPTIONS = { viewport: { inline: 'auto', onExit: 'clear' }, pacing: 'on-demand' } as const;

const COMMANDS = [
  { label: '/new', description: 'Forget the conversation' },
  { label: '/quit', description: 'Leave' },
];

export class Chat implements Component<Action> {
  private readonly model: Model;
  private readonly files: readonly string[];
  private readonly messages: Message[] = [];
  private reply: { readonly stream: MarkdownStream; text: string; cancel(): void } | undefined;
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

  update(action: Action, ctx: Context<Action>): void {
    if (action.type === 'done') this.finish(ctx, action.error === undefined ? undefined : new Span(action.error).red());
    else if (this.reply) {
      this.reply.text += action.text;
      this.reply.stream.append(action.text);
      const finished = this.reply.stream.takeFinished();
      if (finished) ctx.tui.insertBefore(finished);
    }
  }

  draw(frame: Frame, area: Rect): void {
    const block = Block.bordered({ borderType: 'rounded', padding: { horizontal: 1 } });
    const field = new TextArea({ placeholder: 'Ask anything. / for commands, @ for files', maxRows: 8, block });
    const entries = [
      this.reply && new Markdown(this.reply.stream),
      this.reply && new Spinner({ label: new Span('Writing… Esc stops').dim() }),
      control(field, this.prompt, {
        focus: true,
        onSubmit: ({ value }, ctx: Context<Action>) => this.submit(value.trim(), ctx),
        onCancel: (_, ctx) => this.finish(ctx, new Span('Stopped').dim()),
      }),
    ];
    frame.render(new Column(entries), area);
  }

  private async submit(text: string, ctx: Context<Action>): Promise<void> {
    if (text === '') return;
    this.finish(ctx, new Span('Stopped').dim());
    ctx.tui.insertBefore(new Text(`> ${text.replaceAll('\n', '\n  ')}\n\n`).bold());
    if (text === '/quit') ctx.quit();
    else if (text === '/new') this.messages.length = 0;
    else {
      const allowed = await this.askToSend(mentionedFiles(text, this.files), ctx);
      const cancel = ctx.effect((signal) => this.ask(text, allowed, signal));
      this.reply = { stream: new MarkdownStream(), text: '', cancel };
    }
  }

  private async askToSend(paths: string[], ctx: Context<Action>): Promise<string[]> {
    if (paths.length === 0) return [];
    const question = `Send ${paths.join(', ')} to the model?`;
    const dialog = new Dialog(question, { title: 'Permission', buttons: ['Allow', 'Deny'] });
    const answer = await ctx.modal(dialog, new DialogState(), { width: '100%' });
    return answer?.value === 'Allow' ? paths : [];
  }

  private async *ask(text: string, paths: string[], signal: AbortSignal): AsyncIterable<Action> {
    try {
      const content = await withFiles(text, paths);
      signal.throwIfAborted();
      this.messages.push({ role: 'user', content });
      for await (const token of this.model([...this.messages], signal)) yield { type: 'token', text: token };
      yield { type: 'done' };
    } catch (error) {
      yield { type: 'done', error: String(error) };
    }
  }

  /** Ends the reply, if one is coming, and moves the rest of it into the scrollback. */
  private finish(ctx: Context<Action>, note?: Span): void {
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
