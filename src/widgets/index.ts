export type { HelpItem } from '../events/types.js';
export type { Bar, BarGroup, BarLike } from './bar-chart/bar.js';
export { BarChart, type BarChartOptions } from './bar-chart/bar-chart.js';
export { BigText, type BigTextOptions } from './big-text/big-text.js';
export { Block, type BlockOptions } from './block/block.js';
export type { Side } from './block/border.js';
export type { BorderSet, BorderType } from './block/border-set.js';
export type { Padding } from './block/padding.js';
export type { BlockTitle } from './block/titles.js';
export { Button, type ButtonOptions } from './button/button.js';
export { type ButtonOutcome, ButtonState, type ButtonStateData } from './button/button-state.js';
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
export { Checkbox, type CheckboxOptions } from './checkbox/checkbox.js';
export { type CheckboxOutcome, CheckboxState, type CheckboxStateData } from './checkbox/checkbox-state.js';
export { Clear } from './clear.js';
export { type HelpOptions, showHelp } from './commands/help.js';
export { type PaletteOptions, showPalette } from './commands/palette.js';
export { Grid, type GridCell, type GridCellOptions, type GridOptions } from './containers/grid.js';
export {
  Column,
  type ColumnEntry,
  type ColumnEntryOptions,
  type ColumnOptions,
  type CrossAlignment,
  Row,
  type RowEntry,
  type RowEntryOptions,
  type RowOptions,
} from './containers/stack.js';
export type { DataColumn, DataSort } from './data-table/column.js';
export { DataTable, type DataTableOptions } from './data-table/data-table.js';
export {
  type DataTableOutcome,
  DataTableState,
  type DataTableStateData,
  type DataTableStateOptions,
} from './data-table/data-table-state.js';
export type { DataTableCommand } from './data-table/table-keys.js';
export { Described, type DescribedOptions } from './described.js';
export { Dialog, type DialogOptions } from './dialog/dialog.js';
export { type DialogOutcome, DialogState, type DialogStateData } from './dialog/dialog-state.js';
export { FilePicker, type FilePickerOptions } from './file-picker/file-picker.js';
export { type FilePickerOutcome, FilePickerState, type FilePickerStateData } from './file-picker/file-picker-state.js';
export type { FolderEntry, FolderLister } from './file-picker/listing.js';
export {
  Field,
  type FieldOptions,
  type NumberFieldOptions,
  type RadioFieldOptions,
  type TextAreaFieldOptions,
  type TextFieldOptions,
} from './form/field.js';
export { Form, type FormOptions } from './form/form.js';
export {
  type FormDraft,
  type FormFields,
  type FormOutcome,
  FormState,
  type FormStateData,
  type FormStateOptions,
  type FormValues,
} from './form/form-state.js';
export { Gauge, type GaugeOptions } from './gauge.js';
export { HelpBar, type HelpBarOptions } from './help-bar.js';
export { LineGauge, type LineGaugeOptions } from './line-gauge.js';
export { List, type ListItem, type ListOptions } from './list/list.js';
export { ListState, type ListStateData } from './list/list-state.js';
export type { Animatable, Animated, AnimationData } from './motion/animation.js';
export type { Easing } from './motion/easing.js';
export { Spring, type SpringOptions } from './motion/spring.js';
export { Fade, Slide, type SlideOptions } from './motion/transitions.js';
export { Tween, type TweenOptions } from './motion/tween.js';
export { MultiSelect, type MultiSelectOptions } from './multi-select/multi-select.js';
export {
  type MultiSelectOutcome,
  MultiSelectState,
  type MultiSelectStateData,
} from './multi-select/multi-select-state.js';
export { Paragraph, type ParagraphOptions } from './paragraph/paragraph.js';
export type { PickerOptions } from './picker/match-list.js';
export type { PickerOutcome, PickerState } from './picker/picker-state.js';
export { RadioGroup, type RadioGroupOptions } from './radio-group/radio-group.js';
export { type RadioGroupOutcome, RadioGroupState, type RadioGroupStateData } from './radio-group/radio-group-state.js';
export { ScrollView, type ScrollViewOptions } from './scroll-view/scroll-view.js';
export { type ScrollViewOutcome, ScrollViewState, type ScrollViewStateData } from './scroll-view/scroll-view-state.js';
export type { ScrollViewItem } from './scroll-view/stack.js';
export { Scrollbar, type ScrollbarOptions, type ScrollbarOrientation } from './scrollbar/scrollbar.js';
export { type ScrollbarOutcome, ScrollbarState, type ScrollbarStateData } from './scrollbar/scrollbar-state.js';
export { Select, type SelectOptions } from './select/select.js';
export { type SelectOutcome, SelectState, type SelectStateData } from './select/select-state.js';
export type { BarSet } from './shared/bars.js';
export type { Choice, ChoiceOutcome } from './shared/choice.js';
export type { Completer, CompletionContext, CompletionItem, Completions } from './shared/editing/completion.js';
export type { EditCommand, EditKeys } from './shared/editing/edit-keys.js';
export type {
  EditOutcome,
  EditorState,
  EditorStateData,
  EditorStateOptions,
} from './shared/editing/editor-state.js';
export type { Highlighter, SyntaxKind, SyntaxToken } from './shared/highlight.js';
export type { CellValue } from './shared/rows/cell-value.js';
export type { HighlightSpacing } from './shared/rows/content.js';
export type { RowOutcome, SelectionState } from './shared/rows/selection-state.js';
export type { LazySource } from './shared/source.js';
export type { ToggleOptions } from './shared/toggle.js';
export type { WidgetOptions } from './shared/widget-options.js';
export { Sparkline, type SparklineOptions, type SparklineValue } from './sparkline.js';
export { Spinner, type SpinnerOptions, type SpinnerType } from './spinner.js';
export { Split, type SplitOptions, type SplitPane, type SplitPaneOptions } from './split/split.js';
export { type SplitOutcome, SplitState, type SplitStateData } from './split/split-state.js';
export type { TableCell, TableRow, TableRowOptions } from './table/row.js';
export { Table, type TableOptions } from './table/table.js';
export { TableState, type TableStateData } from './table/table-state.js';
export { Tabs, type TabsOptions } from './tabs/tabs.js';
export { type TabsOutcome, TabsState, type TabsStateData } from './tabs/tabs-state.js';
export { TextArea, type TextAreaOptions } from './text-area/text-area.js';
export { TextAreaState, type TextAreaStateOptions } from './text-area/text-area-state.js';
export { TextInput, type TextInputOptions } from './text-input/text-input.js';
export { TextInputState, type TextInputStateOptions } from './text-input/text-input-state.js';
export { TextView, type TextViewOptions } from './text-view/text-view.js';
export { type TextViewOutcome, TextViewState, type TextViewStateData } from './text-view/text-view-state.js';
export { Toast, type ToastKind, type ToastOptions } from './toast.js';
export { Tree, type TreeOptions } from './tree/tree.js';
export type { TreeNode, TreePath } from './tree/tree-node.js';
export { type TreeNodeOutcome, type TreeOutcome, TreeState, type TreeStateData } from './tree/tree-state.js';
