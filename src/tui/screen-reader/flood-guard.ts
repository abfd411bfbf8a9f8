/** A change this soon after input counts as its result, in milliseconds. */
const ANSWER_TIME = 1000;
/** What keeps changing is told once it has kept still for this long. */
const REST = 1500;
/** After this long without a change, a part starts afresh. */
const CALM = 10_000;
/** A change this near to the time when one was expected anyway is not taken for the result of a key. */
const JITTER = 300;
/** The lines that nobody asked for: this many at once, and then one more for each `REFILL` milliseconds. */
const BURST = 12;
const REFILL = 2000;
const PROGRESS_STEPS = 4;

/** A change was made by input, was made by the app and may be told, or must wait. */
export type Verdict = 'asked' | 'due' | 'wait';

export interface Change {
  readonly id: string;
  readonly text: string;
  /** What was there before, if that is known. */
  readonly before?: string | undefined;
  readonly progress?: number | undefined;
}

interface History {
  text: string;
  changedAt: number;
  /** The time between its last two changes. */
  gap: number;
  /** How often in a row it has changed by itself, and how often that was told. */
  streak: number;
  told: number;
  /** The number of the last input before its last change. */
  input: number;
  /** When it may be told. Absent once it has been. */
  dueAt: number | undefined;
  /** The highest step of progress in this streak. */
  step: number;
}

export const stepOf = (progress: number): number => Math.floor(progress * PROGRESS_STEPS);
const withoutNumbers = (text: string): string => text.replace(/[\d.,:]+/g, '0');

/** Tells what input has changed from what changes by itself, and holds the second back so that it cannot drown the first. */
export class FloodGuard {
  /** When a change that waits may be told. */
  nextTime = Number.POSITIVE_INFINITY;
  /** Input has come since the last frame that was told. */
  isAfterInput = false;
  /** The last input was Enter. */
  isAfterEnter = false;
  private readonly histories = new Map<string, History>();
  private now = 0;
  private inputs = 0;
  private inputAt = Number.NEGATIVE_INFINITY;
  private allowance = BURST;

  noteInput(time: number, isEnter: boolean): void {
    this.isAfterEnter = isEnter;
    this.inputs++;
    this.inputAt = time;
    this.isAfterInput = true;
  }

  beginFrame(time: number): void {
    this.allowance = Math.min(BURST, this.allowance + Math.max(0, time - this.now) / REFILL);
    this.now = time;
    this.nextTime = Number.POSITIVE_INFINITY;
    for (const [id, { changedAt }] of this.histories) if (time - changedAt > 2 * CALM) this.histories.delete(id);
  }

  /** Judges a change that has not been told. Call it for each frame until it is. */
  judge(change: Change): Verdict {
    let history = this.histories.get(change.id);
    if (history?.dueAt === undefined || history.text !== change.text) history = this.record(change, history);
    if (history.dueAt === undefined) return 'asked';
    if (history.dueAt <= this.now) return 'due';
    this.nextTime = Math.min(this.nextTime, history.dueAt);
    return 'wait';
  }

  /** How many of the changes that are due may be told now. With 0 they all wait; otherwise the rest are dropped. */
  admit(ids: readonly string[]): number {
    const needed = Math.min(ids.length, BURST / 3);
    if (this.allowance < needed) {
      this.nextTime = Math.min(this.nextTime, this.now + Math.ceil((needed - this.allowance) * REFILL));
      return 0;
    }
    for (const id of ids) {
      const history = this.histories.get(id);
      if (history) Object.assign(history, { dueAt: undefined, told: history.told + 1 });
    }
    const count = Math.min(ids.length, Math.floor(this.allowance));
    this.allowance -= count;
    return count;
  }

  private record({ id, text, before, progress }: Change, old: History | undefined): History {
    const { now, inputs } = this;
    const recent = old && now - old.changedAt < CALM ? old : undefined;
    const isRestless = recent !== undefined && recent.streak >= 2;
    const isAnswer = this.isAfterInput
      ? !isRestless || Math.abs(now - recent.changedAt - recent.gap) > JITTER
      : !isRestless && now - this.inputAt < ANSWER_TIME && recent?.input !== inputs;
    const history: History = {
      gap: CALM,
      streak: 0,
      told: 0,
      step: -1,
      ...recent,
      text,
      input: inputs,
      changedAt: now,
      dueAt: undefined,
    };
    this.histories.set(id, history);
    if (isAnswer) {
      if (isRestless) history.changedAt = recent.changedAt;
      else history.streak = history.told = 0;
      return history;
    }
    history.gap = recent ? now - recent.changedAt : CALM;
    history.streak++;
    const previous = recent?.text ?? before;
    // Clocks and counters: the more often one has been told, the longer it must keep still.
    const isCounter = previous !== undefined && withoutNumbers(previous) === withoutNumbers(text);
    const isNextStep = progress !== undefined && stepOf(progress) > history.step;
    if (isNextStep) history.step = stepOf(progress);
    if (isNextStep || (history.streak === 1 && !isCounter)) history.dueAt = now;
    else history.dueAt = now + (isCounter ? Math.min(CALM, REST * 4 ** history.told) : REST);
    return history;
  }
}
