// Odd, so that a line one pixel thick through the middle of a cell covers whole pixels.
export const CELL_WIDTH = 9;
export const CELL_HEIGHT = 19;

/** From the bottom up: backgrounds, blocks, lines, and what is cut out of lines. */
type Level = 'ground' | 'block' | 'line' | 'gap';
type Box = [x: number, y: number, width: number, height: number];

const short = (value: number): number => Math.round(value * 100) / 100;

function listFor<T>(lists: Map<string, T[]>, color: string): T[] {
  if (!lists.has(color)) lists.set(color, []);
  return lists.get(color) as T[];
}

/** Collects shapes, and writes all those of one colour as one path, which keeps a picture small and free of seams. */
export class Sheet {
  private readonly boxes: Record<Level, Map<string, Box[]>> = {
    ground: new Map(),
    block: new Map(),
    line: new Map(),
    gap: new Map(),
  };
  private readonly strokes = new Map<string, string[]>();
  private readonly dots = new Map<string, string[]>();

  rect(level: Level, color: string, ...[x, y, width, height]: Box): void {
    const boxes = listFor(this.boxes[level], color);
    const touches = (box: Box) => box[1] === y && box[3] === height && box[0] <= x + width && box[0] + box[2] >= x;
    const neighbor = boxes.slice(-4).find(touches);
    if (!neighbor) {
      boxes.push([x, y, width, height]);
      return;
    }
    const right = Math.max(neighbor[0] + neighbor[2], x + width);
    neighbor[0] = Math.min(neighbor[0], x);
    neighbor[2] = right - neighbor[0];
  }

  stroke(color: string, path: string): void {
    listFor(this.strokes, color).push(path);
  }

  dot(color: string, x: number, y: number): void {
    listFor(this.dots, color).push(`M${short(x)} ${short(y)}h.01`);
  }

  toString(): string {
    const outline = ([x, y, width, height]: Box) =>
      `M${short(x)} ${short(y)}h${short(width)}v${short(height)}h-${short(width)}z`;
    const fills = (level: Level) =>
      [...this.boxes[level]].map(([color, boxes]) => `<path fill="${color}" d="${boxes.map(outline).join('')}"/>`);
    const lines = (paths: Map<string, string[]>) =>
      [...paths].map(([color, parts]) => `<path stroke="${color}" d="${parts.join('')}"/>`);
    return [
      // Snapping to pixels closes the seams between areas, but would make thin lines uneven in a scaled picture.
      '<g shape-rendering="crispEdges">',
      ...fills('ground'),
      ...fills('block'),
      '</g>',
      ...fills('line'),
      ...fills('gap'),
      '<g fill="none">',
      ...lines(this.strokes),
      '</g>',
      '<g stroke-width="3" stroke-linecap="round">',
      ...lines(this.dots),
      '</g>',
    ].join('\n');
  }
}
