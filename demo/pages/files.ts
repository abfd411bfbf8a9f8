import {
  control,
  FilePicker,
  FilePickerState,
  type Frame,
  type Rect,
  ScrollView,
  ScrollViewState,
  Split,
  SplitState,
  TextView,
  TextViewState,
  type Widget,
} from 'rataplan';
import { Code } from 'rataplan/code';
import { Markdown } from 'rataplan/markdown';
import { formatCount } from '../format.js';
import { isRoomy, pane } from '../look.js';
import type { Page } from '../page.js';
import { FILES, LOG_LINES, listProject, logLine, ROOT } from '../project.js';

/** A made-up project: a file picker, the file, and a long log, in panes that can be resized. */
export class FilesPage implements Page {
  readonly title = 'Files';
  readonly help = [
    { keys: 'tab', label: 'pane' },
    { keys: '/', label: 'search' },
    { keys: 'drag', label: 'resize' },
  ];
  private readonly picker = new FilePickerState({ folder: ROOT, name: 'README.md' });
  readonly fields = [this.picker];
  private readonly page = new ScrollViewState();
  private readonly code = new TextViewState();
  private readonly log = new TextViewState();
  private readonly across = new SplitState();
  private readonly down = new SplitState();
  private path = 'README.md';

  draw(frame: Frame, area: Rect): void {
    const open = ({ value }: { value: string }) => this.open(value.slice(ROOT.length + 1));
    const picker = new FilePicker(listProject, { root: ROOT, block: pane(frame, 'Project', 'made up') });
    const top = new Split(
      [
        {
          content: control(picker, this.picker, { onNavigate: open, onSelect: open }),
          size: isRoomy(area) ? 40 : 28,
          min: 16,
        },
        this.viewer(frame),
      ],
      { mergeBorders: true },
    );
    const lines = { count: LOG_LINES, get: (index: number) => logLine(frame, index) };
    const log = new TextView(lines, {
      lineNumbers: true,
      block: pane(frame, 'Log', `${formatCount(LOG_LINES)} lines`),
    });
    const whole = new Split(
      [
        control(top, this.across, { focusable: false }),
        { content: control(log, this.log, { focus: true }), size: '33%' },
      ],
      { direction: 'vertical', mergeBorders: true },
    );
    frame.render(control(whole, this.down, { focusable: false }), area);
  }

  private open(path: string): void {
    if (!FILES.has(path) || path === this.path) return;
    this.path = path;
    this.code.first();
  }

  private viewer(frame: Frame): Widget {
    const text = FILES.get(this.path) ?? '';
    const block = pane(frame, this.path);
    return this.path.endsWith('.md')
      ? control(new ScrollView(new Markdown(text), { block }), this.page)
      : control(new Code(text, { language: this.path, lineNumbers: true, block }), this.code);
  }
}
