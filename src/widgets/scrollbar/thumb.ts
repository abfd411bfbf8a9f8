/** A scrollbar's numbers, all in range. */
export interface Scrolled {
  readonly position: number;
  readonly lastPosition: number;
  readonly viewport: number;
}

/** The thumb's first cell on the track, and its length. */
export interface Thumb {
  readonly start: number;
  readonly length: number;
}

/** The track stands for all that the view can pass over: every position, and a viewport beyond the last. */
export function thumbOn(track: number, { position, lastPosition, viewport }: Scrolled): Thumb {
  const whole = lastPosition + viewport;
  const length = Math.max(1, Math.round((viewport * track) / whole));
  return { start: Math.min(Math.round((position * track) / whole), track - length), length };
}
