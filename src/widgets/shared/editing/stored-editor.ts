import { show } from '../../../base/validate.js';
import { storedFields } from '../stored.js';
import type { EditorStateData } from './editor-state.js';

/** The known fields of a stored text field. The constructor checks `value` and `caret`. */
export function readEditorState(stored: unknown, owner: string): Partial<EditorStateData> {
  const { value, caret, history, password }: Partial<EditorStateData> = storedFields(stored, owner);
  if (history !== undefined && !(Array.isArray(history) && history.every((entry) => typeof entry === 'string'))) {
    throw new TypeError(`history must be an array of strings, but is ${show(history)}`);
  }
  return { value, caret, ...(history && { history }), ...(password && { password: true }) };
}
