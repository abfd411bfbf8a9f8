import type { EventQueue } from '../events/event-queue.js';
import type { TuiEvent } from '../events/types.js';
import type { Backend } from './backends/backend.js';

/**
 * For each terminal, the queues of its last `Tui`. They are read only when the next one opens, because a loop or an app
 * may put events back after closing.
 */
const leftOver = new WeakMap<object, readonly EventQueue[]>();

/** Two backends can stand for one terminal. */
const terminalOf = (backend: Backend): object => (backend.host ? process : (backend.source ?? backend));

/** Leaves the events that a closed `Tui` did not handle to the next one on its terminal. */
export function leaveTypeAhead(backend: Backend, queues: readonly EventQueue[]): void {
  leftOver.set(terminalOf(backend), queues);
}

/** Takes the keys and pastes that were left. A click was aimed at a screen that is gone, so it is dropped. */
export function takeTypeAhead(backend: Backend): TuiEvent[] {
  const terminal = terminalOf(backend);
  const queues = leftOver.get(terminal) ?? [];
  leftOver.delete(terminal);
  return queues.flatMap((queue) => queue.takeAll()).filter(({ type }) => type === 'key' || type === 'paste');
}
