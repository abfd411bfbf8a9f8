export type { Clock } from './clock.js';
export { Keymap, type KeymapCommand, type KeymapOptions, type KeymapOutcome } from './keymap.js';
export { formatKey, matchesKey, parseKey, parseKeys } from './keys.js';
export type { Interactive, NoOp, Outcome, OutcomeOf, StateHost } from './outcome.js';
export type {
  ColorSchemeEvent,
  FocusEvent,
  InputRefusedEvent,
  KeyChord,
  KeyEvent,
  KeyModifiers,
  KeyName,
  KeyReleaseEvent,
  KeyTypes,
  MouseButton,
  MouseEvent,
  MouseKind,
  PasteEvent,
  RenderEvent,
  ResizeEvent,
  TickEvent,
  TuiEvent,
} from './types.js';
