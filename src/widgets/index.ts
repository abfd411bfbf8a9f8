export type { Bar, BarGroup } from './bar-chart/bar.js';
export { BarChart, type BarChartOptions } from './bar-chart/bar-chart.js';
export type { BarSet } from './bars.js';
export { BigText, type BigTextOptions } from './big-text/big-text.js';
export { Calendar, type CalendarEvent, type CalendarOptions } from './calendar/calendar.js';
export type { DayLike } from './calendar/day.js';
export { Canvas, type CanvasOptions } from './canvas/canvas.js';
export type { Marker } from './canvas/dot-grid.js';
export type { Bounds, Point } from './canvas/scale.js';
export type { CanvasPainter, CustomShape, Shape } from './canvas/shape.js';
export { WorldMap, type WorldMapOptions } from './canvas/world-map.js';
export type { ChartAxis } from './chart/axis.js';
export { Chart, type ChartOptions } from './chart/chart.js';
export type { Dataset, GraphType } from './chart/dataset.js';
export type { LegendPosition } from './chart/legend.js';
export { Gauge, type GaugeOptions } from './gauge.js';
export { LineGauge, type LineGaugeOptions } from './line-gauge.js';
export { Sparkline, type SparklineOptions, type SparklineValue } from './sparkline.js';

import { expect, test } from 'vitest';
import * as rataplan from '../index.js';

const { Block, Rect, renderToBuffer, ...classes } = rataplan;
const LONG = '太鼓 drum 👍🏽 roll, and a good deal more';

const WIDGETS = {
  TextInput: [[], { prompt: '名前 ' }, { value: LONG }],
  TextArea: [[], { lineNumbers: true }, { value: `${LONG}\n\t${LONG}` }],
  Button: [[LONG], {}, {}],
  Checkbox: [[LONG], {}, {}],
  RadioGroup: [[[LONG, { label: 'b', description: LONG }]], {}, { selected: 7 }],
  Select: [[[LONG, { label: 'b', description: LONG }]], {}, { filter: 'r' }],
  Dialog: [[LONG], { buttons: [LONG, 'No'] }, { selected: 7 }],
  ScrollView: [[[LONG, LONG, LONG]], { contentWidth: 9 }, { follow: true }],
  Tree: [[[{ label: 'a', children: [{ label: LONG }] }]], {}, { path: ['a', LONG] }],
  Toast: [[LONG], { title: LONG }],
  HelpBar: [
    [
      [
        { keys: 'q', label: LONG },
        { keys: 'x', label: 'y' },
      ],
    ],
    {},
  ],
};

test.each(Object.keys(WIDGETS))('%s copes with any size, and takes input there', (name) => {
  const [content, options, initial] = WIDGETS[name];
  const keys = ['down', 'end', 'enter', 'pageup'].map((key) => ({ type: 'key', key }));
  for (const block of [undefined, Block.bordered({ padding: 1 })]) {
    const widget = new classes[name](...content, { ...options, block });
    const state = initial && new classes[`${name}State`](initial);
    for (let size = 0; size < 64; size++) {
      const area = new Rect(1, 1, size % 8, size >> 3);
      const draw = (frame) => {
        frame.buffer.fill(frame.area, '.');
        frame.render(widget, area, state);
      };
      const rows = renderToBuffer({ draw }, { width: 10, height: 10 }).toLines();
      expect(rows[0] + rows[area.bottom]).toBe('.'.repeat(20));
      const preferred = widget.preferredSize?.(area) ?? area;
      expect(preferred.width <= area.width && preferred.height <= area.height).toBe(true);
      for (const kind of ['down', 'drag', 'up', 'wheel-down'])
        state?.handleEvent({ type: 'mouse', kind, button: 'left', x: 1, y: 1 });
      for (const key of keys) state?.handleEvent(key);
    }
  }
});

// What users have stored must always open: add to these, never change them.
const STORED = [
  ['TextInputState', '{"value":"hi","caret":1,"history":["a"]}'],
  ['TextInputState', '{"value":"","caret":0,"password":true}'],
  ['TextAreaState', '{"value":"a\\r\\nb","caret":3}'],
  ['ButtonState', '{"disabled":true}'],
  ['CheckboxState', '{"value":true}'],
  ['RadioGroupState', '{"selected":2}'],
  ['SelectState', '{"selected":4,"filter":"pl"}'],
  ['DialogState', '{"selected":1}'],
  ['ScrollViewState', '{"offset":12,"offsetX":3,"follow":true}'],
  ['ScrollViewState', '{"offset":9007199254740991,"offsetX":0,"follow":true}'],
  ['TreeState', '{"path":["src","a.ts"],"expanded":[["src"],["src","app"]],"offset":2}'],
];

test.each(STORED)('%s opens %s whole, and refuses a damaged field by name', (name, json) => {
  const stored = JSON.parse(json);
  const [field] = Object.keys(stored);
  expect(JSON.stringify(classes[name].fromJSON({ ...stored, later: 1 }))).toBe(json);
  expect(() => classes[name].fromJSON({ ...stored, [field]: {} })).toThrow(field);
  expect(() => classes[name].fromJSON(json)).toThrow(`${name}.fromJSON`);
});

export { Block, type BlockOptions } from './block/block.js';
export type { Side } from './block/border.js';
export type { BorderSet, BorderType } from './block/border-set.js';
export type { Padding } from './block/padding.js';
export type { BlockTitle } from './block/titles.js';
export { Button, type ButtonOptions } from './button/button.js';
export { type ButtonOutcome, ButtonState, type ButtonStateData } from './button/button-state.js';
export { Checkbox, type CheckboxOptions } from './checkbox/checkbox.js';
export { type CheckboxOutcome, CheckboxState, type CheckboxStateData } from './checkbox/checkbox-state.js';
export type { Choice, ChoiceOutcome } from './choice.js';
export { Clear } from './clear.js';
export { Dialog, type DialogOptions } from './dialog/dialog.js';
export { type DialogOutcome, DialogState, type DialogStateData } from './dialog/dialog-state.js';
export type { EditCommand, EditKeys } from './editing/edit-keys.js';
export {
  type EditOutcome,
  EditorState,
  type EditorStateData,
  type EditorStateOptions,
} from './editing/editor-state.js';
export type { FieldOptions } from './field-options.js';
export { HelpBar, type HelpBarOptions, type HelpItem } from './help-bar.js';
export { List, type ListItem, type ListOptions } from './list/list.js';
export { ListState, type ListStateData } from './list/list-state.js';
export { Paragraph, type ParagraphOptions } from './paragraph/paragraph.js';
export { RadioGroup, type RadioGroupOptions } from './radio-group/radio-group.js';
export { type RadioGroupOutcome, RadioGroupState, type RadioGroupStateData } from './radio-group/radio-group-state.js';
export type { HighlightSpacing } from './rows/content.js';
export type { RowOutcome, SelectionState } from './rows/selection-state.js';
export { ScrollView, type ScrollViewOptions } from './scroll-view/scroll-view.js';
export { type ScrollViewOutcome, ScrollViewState, type ScrollViewStateData } from './scroll-view/scroll-view-state.js';
export { Scrollbar, type ScrollbarOptions, type ScrollbarOrientation } from './scrollbar/scrollbar.js';
export { type ScrollbarOutcome, ScrollbarState, type ScrollbarStateData } from './scrollbar/scrollbar-state.js';
export { Select, type SelectOptions } from './select/select.js';
export { type SelectOutcome, SelectState, type SelectStateData } from './select/select-state.js';
export type { LazySource } from './source.js';
export { Spinner, type SpinnerOptions, type SpinnerType } from './spinner.js';
export type { TableCell, TableRow, TableRowOptions } from './table/row.js';
export { Table, type TableOptions } from './table/table.js';
export { TableState, type TableStateData } from './table/table-state.js';
export { Tabs, type TabsOptions } from './tabs/tabs.js';
export { type TabsOutcome, TabsState, type TabsStateData } from './tabs/tabs-state.js';
export { TextArea, type TextAreaOptions } from './text-area/text-area.js';
export { TextAreaState, type TextAreaStateOptions } from './text-area/text-area-state.js';
export { TextInput, type TextInputOptions } from './text-input/text-input.js';
export { TextInputState, type TextInputStateOptions } from './text-input/text-input-state.js';
export { Toast, type ToastKind, type ToastWidgetOptions } from './toast.js';
export type { ToggleOptions } from './toggle.js';
export { Tree, type TreeOptions } from './tree/tree.js';
export type { TreeNode, TreePath } from './tree/tree-node.js';
export { type TreeNodeOutcome, type TreeOutcome, TreeState, type TreeStateData } from './tree/tree-state.js';
