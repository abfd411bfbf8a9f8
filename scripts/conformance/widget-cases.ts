import type { StatefulWidget } from 'rataplan/render';
import {
  List,
  type ListOptions,
  ListState,
  Paragraph,
  type ParagraphOptions,
  Scrollbar,
  type ScrollbarOptions,
  ScrollbarState,
  Table,
  type TableOptions,
  type TableRowOptions,
  TableState,
  Tabs,
  type TabsOptions,
} from 'rataplan/widgets';
import {
  type BlockJson,
  type ConstraintJson,
  type LineJson,
  type SpanJson,
  type StyleJson,
  type TextJson,
  toBlock,
  toConstraint,
  toLine,
  toSpan,
  toText,
} from './props.js';

/** A widget's options, with those that are not plain data in their JSON form. */
type Props<Options, Json> = Omit<Options, keyof Json | 'block'> & Json & { block?: BlockJson };

type ItemJson = TextJson | { content: TextJson; style?: StyleJson; columnSpan?: number };
type RowJson = Omit<TableRowOptions, 'cells'> & { cells: ItemJson[] };

interface TableJson {
  rows: RowJson[];
  header?: RowJson;
  footer?: RowJson;
  widths?: ConstraintJson[];
  highlightSymbol?: TextJson;
}

interface TabsJson {
  titles: LineJson[];
  divider?: SpanJson;
  paddingLeft?: LineJson;
  paddingRight?: LineJson;
}

const toItem = (json: ItemJson) =>
  typeof json === 'object' && 'content' in json ? { ...json, content: toText(json.content) } : toText(json);

const toRow = (json: RowJson) => ({ ...json, cells: json.cells.map(toItem) });

export const widgetCases: Record<string, (props: never) => StatefulWidget<never>> = {
  block: (props: BlockJson) => toBlock(props),

  paragraph: ({ text, block, ...options }: Props<ParagraphOptions, { text: TextJson }>) =>
    new Paragraph(toText(text), { ...options, block: toBlock(block) }),

  list: ({ items, block, ...options }: Props<ListOptions, { items: ItemJson[]; highlightSymbol?: LineJson }>) =>
    new List(items.map(toItem), {
      ...options,
      highlightSymbol: toLine(options.highlightSymbol),
      block: toBlock(block),
    }),

  table: ({ rows, header, footer, block, ...options }: Props<TableOptions, TableJson>) =>
    new Table(rows.map(toRow), {
      ...options,
      header: header && toRow(header),
      footer: footer && toRow(footer),
      widths: options.widths?.map(toConstraint),
      highlightSymbol: toText(options.highlightSymbol),
      block: toBlock(block),
    }),

  tabs: ({ titles, block, ...options }: Props<TabsOptions, TabsJson>) =>
    new Tabs(
      titles.map((title) => toLine(title)),
      {
        ...options,
        divider: toSpan(options.divider),
        paddingLeft: toLine(options.paddingLeft),
        paddingRight: toLine(options.paddingRight),
        block: toBlock(block),
      },
    ),

  scrollbar: (props: ScrollbarOptions) => new Scrollbar(props),
};

export const stateReaders: Record<string, ((json: unknown) => { toJSON(): object }) | undefined> = {
  list: ListState.fromJSON,
  table: TableState.fromJSON,
  scrollbar: ScrollbarState.fromJSON,
};
