/** Where a frame of a GIF or WebP goes on the canvas, and what becomes of it afterwards. */
export interface FramePlacement {
  x: number;
  y: number;
  width: number;
  height: number;
  /** In milliseconds, as the file has it. */
  delay: number;
  /** Whether transparent pixels let the canvas show through, or replace it. */
  blend: boolean;
  disposal: 'keep' | 'clear' | 'restore';
}
