// Lends the terminal to your $EDITOR, and shows what you wrote.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Block, Column, type Frame, fill, line, Paragraph, Span, Tui } from 'rataplan';

const editor = process.env.VISUAL || process.env.EDITOR || (process.platform === 'win32' ? 'notepad' : 'vi');
let note =
  'Dear reader,\n\nPress e to change this note in your own editor.\nThe app waits, and repaints when you return.\n';
let status = new Span('');

async function edit(text: string): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), 'note-'));
  try {
    await writeFile(join(folder, 'note.txt'), text);
    // Through a shell, since $EDITOR may hold arguments.
    const [code] = await once(spawn(`${editor} note.txt`, { cwd: folder, shell: true, stdio: 'inherit' }), 'exit');
    if (code !== 0) throw new Error(`${editor} failed, so the note is unchanged`);
    return await readFile(join(folder, 'note.txt'), 'utf8');
  } finally {
    await rm(folder, { recursive: true });
  }
}

function paint(frame: Frame) {
  const block = Block.bordered({ title: ' note.txt ', borderType: 'rounded', borderStyle: 'cyan', padding: 1 });
  const help = line` ${new Span('e').cyan().bold()} edit  ${new Span('q').cyan().bold()} quit  ${status}`;
  frame.render(new Column([{ content: new Paragraph(note, { block, wrap: { trim: false } }), height: fill() }, help]));
}

const tui = await Tui.open();
for await (const event of tui) {
  if (event.type === 'render') tui.draw(paint);
  if (event.type !== 'key') continue;
  if (event.key === 'q') break;
  if (event.key !== 'e') continue;
  try {
    note = await tui.handOff(() => edit(note));
    status = new Span('Saved').green();
  } catch (error) {
    status = new Span((error as Error).message).red();
  }
}
await tui.close();
