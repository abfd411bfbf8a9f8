// A table of a million rows, made only as they come into view, by keyboard and by mouse.
import { App, Block, fill, Layout, Line, Scrollbar, ScrollbarState, Span, Table, TableState } from 'rataplan';

const COUNT = 1_000_000;
const PORTS = ['Antwerp', 'Busan', 'Durban', 'Hamburg', 'Mombasa', 'Santos', 'Singapore', 'Valparaíso', 'Yokohama'];
const STATUSES = [new Span('delivered').green(), new Span('at sea').cyan(), new Span('held').yellow()];

const right = (value: number | string) => new Line(value.toLocaleString('en')).rightAligned();
const shipment = (index: number) => {
  const mixed = Math.imul(index + 1, 2654435761) >>> 8;
  const from = mixed % 9;
  return [
    right(index + 1),
    PORTS[from],
    PORTS[(from + 1 + (mixed % 8)) % 9],
    STATUSES[(mixed % 7) % 3],
    right(mixed % 28_000),
  ];
};

const rows = new TableState({ selected: 0 });
const bar = new ScrollbarState();
let status = 'Arrows, page keys, Home, End, clicks, the wheel and the bar all work. q quits.';

await new App(
  {
    handleEvent(event, ctx) {
      if (event.type === 'key' && event.key === 'q') ctx.quit();
      const outcome = rows.handleEvent(event);
      if (outcome.type === 'select') status = `Opened shipment ${(outcome.index + 1).toLocaleString('en')}.`;
      if (event.type !== 'mouse' || bar.handleEvent(event).type === 'no-op') return false;
      rows.scrollTo(bar.position);
      return true;
    },
    draw(frame, area) {
      const [body, footer] = Layout.vertical([fill(), 1]).split(area);
      const position = new Line(` ${((rows.selected ?? 0) + 1).toLocaleString('en')} of 1,000,000 `).rightAligned();
      const block = Block.bordered({
        titles: [' Shipments ', position],
        borderType: 'rounded',
        padding: { horizontal: 1 },
      });
      const table = new Table(
        { count: COUNT, get: shipment },
        {
          header: { cells: [right('no.'), 'from', 'to', 'status', right('kg')], style: 'bold' },
          widths: [9, fill(), fill(), 10, 7],
          columnSpacing: 3,
          rowHighlightStyle: { fg: 'white', bg: 'blue' },
          block,
        },
      );
      frame.render(table, body, rows);

      bar.viewportContentLength = block.inner(body).height - 1;
      bar.contentLength = COUNT - bar.viewportContentLength + 1;
      bar.position = rows.offset;
      frame.render(new Scrollbar({ trackSymbol: null }), body.inner({ vertical: 1 }), bar);
      frame.render(new Line(` ${status}`).dim(), footer);
    },
  },
  { mouse: true },
).run();
