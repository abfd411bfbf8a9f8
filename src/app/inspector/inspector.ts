import { matchesKey, parseKey } from '../../events/keys.js';
import type { TuiEvent } from '../../events/types.js';
import type { Frame } from '../../render/frame.js';
import { Rect } from '../../render/geometry/rect.js';
import { Line } from '../../render/text/line.js';
import { Span } from '../../render/text/span.js';
import type { Tui } from '../../tui/tui.js';
import type { Broadcast } from '../broadcast.js';
import type { Overlay } from '../compositor.js';
import { nameOf } from '../entity.js';
import type { EntityNode } from '../entity-node.js';
import type { InspectorOptions } from '../options.js';
import type { Scene } from '../scene.js';
import { describeEvent, History } from './history.js';
import { drawPanel, type Section } from './panel.js';

// A bundler would move a static import into the app's start-up.
const { inspect } = process.getBuiltinModule('node:util');

const WIDTH = 46;
/** An inline view grows to this. */
const LEAST_HEIGHT = 20;
/** Figures that changed with every frame could not be read, and would never let the app go idle. */
const REFRESH_MS = 500;
const RECENT = 8;
const HIDDEN = { [inspect.custom]: () => '(hidden)' };

const describeAction = (action: unknown): string =>
  inspect(action, { breakLength: Infinity, compact: true, depth: 1, maxArrayLength: 4, maxStringLength: 40 });

/** What the inspector looks at. */
export interface Inspected {
  readonly tui: Pick<Tui, 'captured' | 'stats'>;
  readonly root: EntityNode;
  readonly scene: Pick<Scene, 'shows'>;
  readonly delivered: Broadcast<unknown>;
}

/** A panel over the right of the app that shows what it is doing. */
export class Inspector implements Overlay {
  private readonly app: Inspected;
  private readonly key: string;
  private readonly events = new History<string>();
  private readonly actions = new History<unknown>();
  private open: boolean;
  /** A password field has the focus: neither keys nor the actions they cause are shown. */
  private secret = false;
  private area: Rect | undefined;
  private figures: string[] = [];
  private measured: { time: number; count: number; totalBytes: number } | undefined;

  constructor(app: Inspected, options: InspectorOptions) {
    this.app = app;
    this.key = options.key ?? 'f12';
    parseKey(this.key);
    this.open = options.open ?? false;
    app.delivered.listen((action) => this.actions.add(this.secret ? HIDDEN : action));
  }

  intercept(event: TuiEvent): boolean {
    if (matchesKey(event, this.key)) {
      this.open = !this.open;
      this.measured = undefined;
      return true;
    }
    // What lies under the panel cannot be seen, so it is not clicked either.
    if (event.type === 'mouse' && event.kind === 'down' && this.area?.contains(event.x, event.y)) return true;
    const text = describeEvent(event, this.secret);
    if (text) this.events.add(text);
    return false;
  }

  draw(frame: Frame): void {
    this.secret = frame.secret;
    const width = Math.min(WIDTH, frame.area.width);
    this.area = this.open ? new Rect(frame.area.right - width, 0, width, frame.growTo(LEAST_HEIGHT).height) : undefined;
    if (!this.area) return;
    if (frame.cursor && this.area.contains(frame.cursor.x, frame.cursor.y)) frame.cursor = undefined;
    this.measure(frame);
    frame.redrawAt((this.measured?.time ?? frame.time) + REFRESH_MS);
    const { lines } = this.app.tui.captured;
    drawPanel(frame, this.area, [
      { title: `Inspector (${this.key})`, wants: this.figures.length, rows: (count) => this.figures.slice(0, count) },
      this.entities(frame),
      { title: 'Events', wants: this.events.last(RECENT).length, rows: (count) => this.events.last(count) },
      {
        title: 'Actions',
        wants: this.actions.last(RECENT).length,
        rows: (count) => this.actions.last(count).map(describeAction),
      },
      {
        title: 'Console',
        wants: lines.length,
        rows: (count) =>
          lines
            .slice(lines.length - count)
            .map(
              ({ stream, text }) => new Span(text, stream === 'stderr' ? frame.styleFor('error', 'red') : undefined),
            ),
      },
    ]);
  }

  private measure(frame: Frame): void {
    const { measured } = this;
    // Frames that are drawn only for routing are not counted.
    if (measured && (frame.time - measured.time < REFRESH_MS || frame.count === measured.count)) return;
    const { frameTime, bytes, totalBytes, capacityWidth, capacityHeight } = this.app.tui.stats;
    const rate = measured
      ? `, ${Math.round(((frame.count - measured.count) * 1000) / (frame.time - measured.time))} a second`
      : '';
    // Most frames write nothing, so one frame in many would say little.
    const meanBytes = measured ? Math.ceil((totalBytes - measured.totalBytes) / (frame.count - measured.count)) : bytes;
    this.figures = [
      `frame   ${frameTime.toFixed(2)} ms${rate}`,
      `output  ${meanBytes} bytes a frame`,
      `buffer  ${frame.area.width}x${frame.area.height}, capacity ${capacityWidth}x${capacityHeight}`,
    ];
    this.measured = { time: frame.time, count: frame.count, totalBytes };
  }

  private entities(frame: Frame): Section {
    const all: { node: EntityNode; depth: number }[] = [];
    const visit = (node: EntityNode, depth: number) => {
      all.push({ node, depth });
      for (const child of node.children) visit(child, depth + 1);
    };
    visit(this.app.root, 0);
    const focused = all.findIndex(({ node }) => node.focused);
    return {
      title: `Entities (${all.length})`,
      wants: all.length,
      rows: (count) => {
        const first = Math.max(0, Math.min(all.length - count, focused - (count >> 1)));
        return all.slice(first, first + count).map(({ node, depth }) => this.entityRow(frame, node, depth));
      },
    };
  }

  private entityRow(frame: Frame, node: EntityNode, depth: number): Line {
    const { area } = node;
    const place = area && this.app.scene.shows(node) ? `${area.x},${area.y} ${area.width}x${area.height}` : 'not drawn';
    const name = `${node.focused ? '▶' : ' '}${' '.repeat(depth + 1)}${nameOf(node)}`;
    return new Line([
      new Span(name, [node.focused ? 'bold' : {}, node.hovered ? 'underlined' : {}]),
      new Span(` ${place}${node.layer ? ` ${node.layer.kind}` : ''}`, frame.styleFor('muted', 'dim')),
    ]);
  }
}
