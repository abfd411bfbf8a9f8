import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  type Context,
  Control,
  type Entity,
  type Frame,
  fill,
  Layout,
  Line,
  type Rect,
  Scrollbar,
  ScrollbarState,
  Span,
  Table,
  type TableRow,
  TableState,
  Toast,
  Tree,
  type TreeNode,
  TreeState,
} from 'rataplan';
import type { Action } from '../action.js';
import { formatCount } from '../format.js';
import { along, ink, muted, panel } from '../look.js';
import { noise, wander } from '../noise.js';
import type { Page } from '../page.js';
import { CITIES } from '../routes.js';

const PROJECT = fileURLToPath(new URL('../..', import.meta.url));
const ORDERS = 1_000_000;
const GOODS = [
  'Snare drum',
  'Timpani',
  'Cajón',
  '和太鼓',
  'Djembé',
  'Bodhrán',
  'Tabla',
  '장구',
  'Surdo',
  'Hi-hat',
  'Bongos',
];
const STATES = [
  ['✓ shipped', 'success'],
  ['✓ shipped', 'success'],
  ['● packing', 'info'],
  ['◐ waiting', 'warning'],
  ['✓ shipped', 'success'],
  ['✗ refused', 'error'],
] as const;

/** A tree that reads folders as they are opened, and a table of a million rows that are made as they are shown. */
export class DataPage implements Page {
  readonly title = 'Data';
  readonly help = [
    { keys: 'tab', label: 'tree/table' },
    { keys: '↑↓', label: 'move' },
    { keys: 'end', label: 'last row' },
  ];
  private readonly rows = new TableState({ selected: 0 });
  private readonly bar = new ScrollbarState({ contentLength: ORDERS });
  private parts: { tree: Entity; table: Entity; scrollbar: Entity } | undefined;

  init(ctx: Context<Action>): void {
    const roots = [{ label: new Span('rataplan/').bold(), id: 'rataplan', children: () => readFolder(PROJECT) }];
    const files = new TreeState({ expanded: [['rataplan'], ['rataplan', 'demo'], ['rataplan', 'src']] });
    const tree = {
      draw: (frame: Frame, area: Rect) => frame.render(new Tree(roots, { block: panel(frame, 'Files') }), area, files),
    };
    const table = { draw: (frame: Frame, area: Rect) => frame.render(this.table(frame, area), area, this.rows) };
    const scrollbar = new Scrollbar({ beginSymbol: null, endSymbol: null, trackSymbol: null, thumbSymbol: '┃' });
    this.parts = {
      tree: ctx.spawn(new Control(tree, files)),
      table: ctx.spawn(
        new Control(table, this.rows, {
          onSelect: ({ index }) => {
            const news = `${pick(GOODS, index, 1)} for ${pick(Object.keys(CITIES), index, 2)}`;
            ctx.toast(new Toast(news, { title: `Order ${formatCount(index + 1)}` }));
          },
        }),
      ),
      scrollbar: ctx.spawn(
        new Control(scrollbar, this.bar, { focusable: false, onChange: ({ value }) => this.rows.scrollTo(value) }),
      ),
    };
  }

  enter(): void {
    this.parts?.table.focus();
  }

  draw(frame: Frame, area: Rect): void {
    if (!this.parts) return;
    const [tree, table] = Layout.horizontal([area.width > 130 ? '20%' : 24, fill()]).split(area);
    frame.render(this.parts.tree, tree);
    frame.render(this.parts.table, table);
    const [, edge] = Layout.horizontal([fill(), 1]).split(table.inner({ vertical: 1 }));
    this.bar.position = this.rows.offset;
    frame.render(this.parts.scrollbar, edge);
  }

  private table(frame: Frame, area: Rect): Table {
    const wide = area.width > 110;
    const right = (text: string) => new Line(text).rightAligned();
    const header = [right('Order'), 'Item', 'City', right('Total'), 'State', 'Delivery', 'Sales, last 24 weeks'];
    const widths = wide ? [9, fill(), fill(), 8, fill(), 24, 24] : [9, 10, 9, 7, 9];
    const rows = { count: ORDERS, get: (index: number) => orderRow(frame, index, wide) };
    const place = `${formatCount((this.rows.selected ?? 0) + 1)} of ${formatCount(ORDERS)}`;
    return new Table(rows, { header, widths, columnSpacing: wide ? 4 : 2, block: panel(frame, 'Orders', place) });
  }
}

function pick<T>(items: readonly T[], index: number, seed: number): T {
  return items[Math.floor(noise(index, seed) * items.length)];
}

function orderRow(frame: Frame, index: number, wide: boolean): TableRow {
  const [state, token] = pick(STATES, index, 3);
  const cells = [
    new Line(muted(frame, formatCount(index + 1))).rightAligned(),
    pick(GOODS, index, 1),
    pick(Object.keys(CITIES), index, 2),
    new Line(`€${formatCount(40 + noise(index, 4) ** 3 * 9000)}`).rightAligned(),
    new Span(state, ink(frame, token)),
  ];
  if (wide) {
    const done = token === 'success' ? 24 : Math.floor(noise(index, 5) * 20) + 1;
    const weeks = Array.from({ length: 24 }, (_, week) => {
      const level = wander(week / 4, index);
      return new Span('▁▂▃▄▅▆'[Math.floor(level * 6)], along(frame, 'primary', 1 - level));
    });
    const rest = new Span('─'.repeat(24 - done), ink(frame, 'border.unfocused'));
    cells.push(new Line([new Span('━'.repeat(done), ink(frame, token)), rest]), new Line(weeks));
  }
  return { cells, style: index % 2 ? { bg: ink(frame, 'bg.panel') } : undefined };
}

async function readFolder(path: string): Promise<TreeNode[]> {
  const entries = await readdir(path, { withFileTypes: true });
  return entries
    .filter(({ name }) => !/^\.|^(build|dist|node_modules)$/.test(name))
    .sort((a, b) => Number(b.isDirectory()) - Number(a.isDirectory()) || (a.name < b.name ? -1 : 1))
    .map((entry) =>
      entry.isDirectory()
        ? {
            id: entry.name,
            label: new Span(`${entry.name}/`).bold(),
            children: () => readFolder(join(path, entry.name)),
          }
        : { label: entry.name },
    );
}
