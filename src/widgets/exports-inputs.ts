export { Button, type ButtonOptions } from './button/button.js';
export { type ButtonOutcome, ButtonState, type ButtonStateData } from './button/button-state.js';
export { Checkbox, type CheckboxOptions } from './checkbox/checkbox.js';
export { type CheckboxOutcome, CheckboxState, type CheckboxStateData } from './checkbox/checkbox-state.js';
export type { Choice, ChoiceOutcome } from './choice.js';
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
export { RadioGroup, type RadioGroupOptions } from './radio-group/radio-group.js';
export { type RadioGroupOutcome, RadioGroupState, type RadioGroupStateData } from './radio-group/radio-group-state.js';
export { ScrollView, type ScrollViewOptions } from './scroll-view/scroll-view.js';
export { type ScrollViewOutcome, ScrollViewState, type ScrollViewStateData } from './scroll-view/scroll-view-state.js';
export { Select, type SelectOptions } from './select/select.js';
export { type SelectOutcome, SelectState, type SelectStateData } from './select/select-state.js';
export { TextArea, type TextAreaOptions } from './text-area/text-area.js';
export { TextAreaState, type TextAreaStateOptions } from './text-area/text-area-state.js';
export { TextInput, type TextInputOptions } from './text-input/text-input.js';
export { TextInputState, type TextInputStateOptions } from './text-input/text-input-state.js';
export { Toast, type ToastKind, type ToastWidgetOptions } from './toast.js';
export type { ToggleOptions } from './toggle.js';
export { Tree, type TreeOptions } from './tree/tree.js';
export type { TreeNode, TreePath } from './tree/tree-node.js';
export { type TreeNodeOutcome, type TreeOutcome, TreeState, type TreeStateData } from './tree/tree-state.js';
