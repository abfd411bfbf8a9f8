import type { Frame } from '../../../render/frame.js';
import type { Description, FieldLine } from '../../../render/narrator.js';
import { choiceText } from '../choice.js';
import { linesBetween } from '../describe.js';
import type { EditorState } from './editor-state.js';

/** The lines of a field's text that are told with the whole screen. */
const MOST_LINES = 200;

/** The filter of a list, or the search of a text. */
export function sideField(label: string, { value, caret }: EditorState): FieldLine {
  return { label, text: value, caret };
}

/** What a screen reader is told of a text field. */
export function describeField(
  frame: Frame,
  state: EditorState,
  hint: string | undefined,
  isSecret = false,
): Description {
  const { editor, error, completion } = state;
  const { text, caret } = editor;
  if (isSecret) {
    const value = !frame.focused && text.length > 0 ? 'filled in' : undefined;
    return { role: 'password', state, hint, error, value, field: { text: '*'.repeat(text.length), caret } };
  }
  const lineAt = (line: number): string => text.slice(text.lineStart(line), text.lineEnd(line));
  const [line, lineCount] = [text.lineAt(caret), text.newlines + 1];
  const first = Math.max(0, Math.min(line - MOST_LINES / 2, lineCount - MOST_LINES));
  const overflows = lineCount > 1 || (frame.focused && text.length > frame.area.width / 2);
  const field = {
    role: 'edit',
    state,
    hint: text.length === 0 ? hint : undefined,
    error: error ?? completion?.failure,
    field: { text: lineAt(line), caret: caret - text.lineStart(line), line, lineCount },
    lines: overflows ? linesBetween(first, Math.min(lineCount, first + MOST_LINES), lineAt) : undefined,
  };
  if (!frame.focused) return { ...field, value: lineCount > 1 ? `${lineCount} lines` : undefined };
  const matches = completion?.matches(frame) ?? [];
  if (completion && matches.length > 0) {
    const { items, selected: index } = completion;
    return { ...field, value: choiceText(items[matches[index]]), index, count: matches.length };
  }
  return {
    ...field,
    detail: editor.hasSelection
      ? `selected ${text.slice(editor.start, Math.min(editor.end, editor.start + 200))}`
      : undefined,
  };
}
