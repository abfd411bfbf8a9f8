import { NO_OP } from '../../events/outcome.js';
import type { TuiEvent } from '../../events/types.js';
import { chordOf } from '../shared/input.js';
import { type Placement, stretchAt } from '../shared/placement.js';
import { type RowOutcome, SelectionState } from '../shared/rows/selection-state.js';
import { storedFields, toIndexOrNull } from '../shared/stored.js';

/** A table's state as plain data: what `toJSON` gives, and with any field left out, what the constructor takes. */
export interface TableStateData {
  /** The index of the selected row. Default `null`. */
  readonly selected: number | null;
  /** The index of the selected column. Default `null`. */
  readonly selectedColumn: number | null;
  /** The index of the first row in view. Default 0. */
  readonly offset: number;
}

/**
 * The selection and scroll position of a {@link Table}. Keep it from frame to frame.
 *
 * @example
 * const state = new TableState({ selected: 0 });
 * const outcome = state.handleEvent(event);
 * if (outcome.type === 'select') ctx.send({ type: 'inspect', row: outcome.index });
 */
export class TableState extends SelectionState {
  /** The index of the selected column, or `null`. While there is one, Left, Right and clicks move it. */
  selectedColumn: number | null;

  /** @internal The column that was selected when the cells went away. It comes back with them. */
  columnBeforeEmpty: number | null = null;

  private placement: Placement | undefined = undefined;
  private edges: readonly number[] = [];

  /** By default nothing is selected, and the view is at the top. */
  constructor({ selected, selectedColumn, offset }: Partial<TableStateData> = {}) {
    super(selected, offset);
    this.selectedColumn = toIndexOrNull(selectedColumn, 'selectedColumn');
  }

  /** Reads back what `toJSON` gave. */
  static fromJSON(value: unknown): TableState {
    return new TableState(storedFields(value, 'TableState'));
  }

  /** Selects the next column; with none selected, the first. */
  nextColumn(): void {
    this.selectedColumn = Math.min((this.selectedColumn ?? -1) + 1, this.lastColumn);
  }

  /** Selects the column before; with none selected, the last. */
  previousColumn(): void {
    this.selectedColumn = this.selectedColumn === null ? this.lastColumn : Math.max(0, this.selectedColumn - 1);
  }

  /** The index of the column that was last drawn at a cell of the screen, header and footer included, or `null`. */
  columnAt(x: number, y: number): number | null {
    const column = this.placement?.contains(x, y) ? stretchAt(this.edges, x) : -1;
    return column < 0 ? null : column;
  }

  /** Takes the keys and the mouse as a list does, and Left and Right while a column is selected. */
  override handleEvent(event: TuiEvent): RowOutcome {
    const outcome = super.handleEvent(event);
    if (this.selectedColumn === null) return outcome;
    if (event.type === 'mouse' && outcome.type === 'navigate') {
      this.selectedColumn = this.columnAt(event.x, event.y) ?? this.selectedColumn;
    }
    const chord = chordOf(event);
    if (chord === 'left') this.previousColumn();
    else if (chord === 'right') this.nextColumn();
    else return outcome;
    if (this.selected === null) this.next();
    return this.selected === null ? NO_OP : { type: 'navigate', index: this.selected };
  }

  /** The state as plain data. */
  toJSON(): TableStateData {
    return { selected: this.selected, selectedColumn: this.selectedColumn, offset: this.offset };
  }

  /** @internal */
  noteColumns(placement: Placement | undefined, edges: readonly number[]): void {
    this.placement = placement;
    this.edges = edges;
  }

  private get lastColumn(): number {
    return this.edges.length > 0 ? this.edges.length / 2 - 1 : Number.MAX_SAFE_INTEGER;
  }
}
