import {
  Column,
  type Context,
  control,
  type DataColumn,
  DataTable,
  DataTableState,
  type Frame,
  fill,
  Line,
  MultiSelect,
  MultiSelectState,
  type Position,
  type Rect,
  Span,
  Split,
  SplitState,
  Toast,
  Tree,
  type TreeNode,
  TreeState,
} from 'rataplan';
import { formatCount } from '../format.js';
import { along, ink, pane } from '../look.js';
import { noise, pick, wander } from '../noise.js';
import type { Page } from '../page.js';
import { CITIES } from '../routes.js';

const ORDERS = 100_000;
const ALL = 'All drums';
const FAMILIES: Record<string, string[]> = {
  'By hand': ['Bongos', 'Cajón', 'Djembé', 'Tabla'],
  'By stick': ['Bodhrán', 'Hi-hat', 'Snare drum', '장구'],
  'By mallet': ['Surdo', 'Timpani', '和太鼓'],
};
const GOODS = Object.values(FAMILIES).flat();
const CATALOGUE: TreeNode[] = [
  {
    label: ALL,
    children: Object.entries(FAMILIES).map(([label, goods]) => ({
      label,
      children: goods.map((label) => ({ label })),
    })),
  },
];
const PLACES = Object.keys(CITIES);
const STATES = {
  shipped: { mark: '✓', token: 'success' },
  packing: { mark: '●', token: 'info' },
  waiting: { mark: '◐', token: 'warning' },
  refused: { mark: '✗', token: 'error' },
} as const;
const LIKELY_STATES = ['shipped', 'shipped', 'packing', 'waiting', 'shipped', 'refused'] as const;
const BAR = 24;
const WEEKS = 24;

// An order is only its number: all else about it is worked out from that.
const itemOf = (order: number) => pick(GOODS, order, 1);
const cityOf = (order: number) => pick(PLACES, order, 2);
const stateOf = (order: number) => pick(LIKELY_STATES, order, 3);
const totalOf = (order: number) => Math.round(40 + noise(order, 4) ** 3 * 9000);
const deliveredOf = (order: number) => (stateOf(order) === 'shipped' ? BAR : Math.floor(noise(order, 5) * 20) + 1);

/** A table of many orders to sort, search and mark, and two ways to narrow it. */
export class DataPage implements Page {
  readonly title = 'Data';
  readonly help = [
    { keys: 's/>', label: 'sort' },
    { keys: '/', label: 'filter' },
    { keys: 'space', label: 'mark' },
    { keys: 'm', label: 'menu' },
    { keys: 'tab', label: 'pane' },
  ];
  private readonly table = new DataTableState<number>({ selected: 0 });
  private readonly catalogue = new TreeState({
    path: [ALL],
    expanded: [[ALL], ...Object.keys(FAMILIES).map((family) => [ALL, family])],
  });
  private readonly cities = new MultiSelectState<string>({ marked: PLACES.map((_, index) => index) });
  private readonly panes = new SplitState();
  readonly fields = [this.cities];
  private columns: { theme: Frame['theme']; wide: boolean; list: DataColumn<number>[] } | undefined;
  private shown: { choice: string; orders: number[] } | undefined;

  draw(frame: Frame, area: Rect): void {
    const orders = this.orders();
    const wide = area.width >= 130;
    if (!this.columns || this.columns.theme !== frame.theme || this.columns.wide !== wide) {
      this.columns = { theme: frame.theme, wide, list: columnsFor(frame, wide) };
    }
    const marked = this.table.marked.length;
    const note = `${marked > 0 ? `${formatCount(marked)} marked, ` : ''}${formatCount(orders.length)} in all`;
    const table = new DataTable(orders, {
      columns: this.columns.list,
      key: (order) => order,
      pinned: 1,
      scrollbar: 'auto',
      columnSpacing: wide ? 3 : 2,
      emptyText: 'No orders',
      block: pane(frame, 'Orders', note, { right: 1 }),
    });
    const choices = new Column(
      [
        { content: control(new Tree(CATALOGUE, { block: pane(frame, 'Catalogue') }), this.catalogue), height: fill() },
        {
          content: control(new MultiSelect(PLACES, { block: pane(frame, 'Cities') }), this.cities),
          height: PLACES.length + 3,
        },
      ],
      { spacing: -1 },
    );
    const main = control(table, this.table, {
      focus: true,
      onSelect: ({ value }, ctx) => describe(value, ctx),
      onContextMenu: (at, ctx) => this.openMenu(at, ctx),
    });
    const split = new Split([{ content: choices, size: wide ? 30 : 22, min: 14 }, main], {
      mergeBorders: true,
    });
    frame.render(control(split, this.panes, { focusable: false }), area);
  }

  /** The orders for the chosen goods and cities. They are listed again only when the choice changes. */
  private orders(): number[] {
    const [, family, item] = this.catalogue.path.map(String);
    const cities = this.cities.marked.map((index) => PLACES[index]);
    const goods = item ? [item] : (FAMILIES[family] ?? GOODS);
    const choice = `${goods} ${cities}`;
    if (this.shown?.choice !== choice) {
      const orders: number[] = [];
      for (let order = 1; order <= ORDERS; order++) {
        if (goods.includes(itemOf(order)) && cities.includes(cityOf(order))) orders.push(order);
      }
      this.shown = { choice, orders };
    }
    return this.shown.orders;
  }

  private async openMenu(at: Position & { value: number }, ctx: Context): Promise<void> {
    const { table } = this;
    const sortBy = (column: string) => ({
      label: column,
      run: () => Object.assign(table, { sort: { column, direction: 'ascending' } }),
    });
    const item = await ctx.menu(
      [
        { label: 'Details', run: () => describe(at.value, ctx) },
        { label: 'Mark', keys: 'space', run: () => table.run('mark') },
        { label: 'Clear the marks', disabled: table.marked.length === 0, run: () => table.run('cancel') },
        { separator: true },
        { label: 'Sort by', items: ['Item', 'City', 'Total', 'State'].map(sortBy) },
      ],
      { anchor: at },
    );
    item?.run?.();
  }
}

function describe(order: number, ctx: Context): void {
  ctx.toast(new Toast(`${itemOf(order)} for ${cityOf(order)}`, { title: `Order ${formatCount(order)}` }));
}

/** Keeps a cell's content for the orders that were shown most recently. */
function kept<T>(make: (order: number) => T): (value: unknown, order: number) => T {
  const made = new Map<number, T>();
  return (_, order) => {
    if (made.size > 500) made.clear();
    if (!made.has(order)) made.set(order, make(order));
    return made.get(order) as T;
  };
}

function columnsFor(frame: Frame, wide: boolean): DataColumn<number>[] {
  const stateColor = (order: number) => ink(frame, STATES[stateOf(order)].token);
  const width = wide ? fill() : undefined;
  const basics: DataColumn<number>[] = [
    {
      title: 'Order',
      value: (order) => order,
      format: kept(formatCount),
      style: () => ink(frame, 'text.muted'),
    },
    { title: 'Item', value: itemOf, width },
    { title: 'City', value: cityOf, width },
    { title: 'Total', value: totalOf, format: kept((order) => `€${formatCount(totalOf(order))}`) },
    {
      title: 'State',
      value: stateOf,
      width,
      format: (state, order) => `${STATES[stateOf(order)].mark} ${state}`,
      style: (_, order) => stateColor(order),
    },
  ];
  if (!wide) return basics;
  const track = ink(frame, 'border.unfocused');
  const delivery = (order: number) => {
    const done = deliveredOf(order);
    return new Line([new Span('━'.repeat(done), stateColor(order)), new Span('─'.repeat(BAR - done), track)]);
  };
  const sales = (order: number) => {
    let bars = '';
    for (let week = 0; week < WEEKS; week++) bars += '▁▂▃▄▅▆'[Math.floor(wander(week / 4, order) * 6)];
    return bars;
  };
  const trend = (order: number) => wander((WEEKS - 1) / 4, order);
  return [
    ...basics,
    { title: 'Delivery', value: deliveredOf, format: kept(delivery), width: BAR, alignment: 'left' },
    {
      title: `Sales, last ${WEEKS} weeks`,
      value: trend,
      format: kept(sales),
      style: (_, order) => along(frame, 'primary', 1 - trend(order)),
      width: WEEKS,
      alignment: 'left',
    },
  ];
}
