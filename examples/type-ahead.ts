// Search as you type: RxJS waits for a pause, and cancels a search that a newer one has overtaken.
import {
  App,
  Block,
  type Component,
  type Context,
  Control,
  type Entity,
  type Frame,
  fill,
  Layout,
  Line,
  List,
  type Rect,
  Span,
  Spinner,
  TextInput,
  TextInputState,
} from 'rataplan';
import { debounceTime, distinctUntilChanged, filter, map, type Observable, startWith, switchMap, timer } from 'rxjs';

type Action =
  { type: 'typed'; query: string } | { type: 'searching' } | { type: 'found'; query: string; zones: string[] };

/** Stands in for a server. With `fromFetch`, cancelling would abort the request. */
function search(query: string): Observable<Action> {
  const zones = Intl.supportedValuesOf('timeZone').filter((zone) => zone.toLowerCase().includes(query));
  return timer(400).pipe(map(() => ({ type: 'found', query, zones })));
}

class Search implements Component<Action> {
  private input!: Entity;
  private found = { query: '', zones: [] as string[] };
  private searching = false;

  init(ctx: Context<Action>) {
    const block = Block.bordered({ title: ' Time zone ', borderType: 'rounded', padding: { horizontal: 1 } });
    const field = new TextInput({ block, placeholder: 'Type a city or a region' });
    this.input = ctx.spawn(
      new Control(field, new TextInputState(), { onChange: ({ value }) => ({ type: 'typed', query: value }) }),
      { focus: true },
    );
    ctx.effect(
      ctx.actions$.pipe(
        filter((action) => action.type === 'typed'),
        map(({ query }) => query.trim().toLowerCase()),
        debounceTime(250),
        startWith(''),
        distinctUntilChanged(),
        switchMap((query) => search(query).pipe(startWith<Action>({ type: 'searching' }))),
      ),
    );
  }

  update(action: Action) {
    if (action.type !== 'typed') this.searching = action.type === 'searching';
    if (action.type === 'found') this.found = action;
  }

  draw(frame: Frame, area: Rect) {
    const [top, results, status] = Layout.vertical([3, fill(), 1]).split(area);
    const { query, zones } = this.found;
    const row = (index: number) => {
      const zone = zones[index];
      const at = zone.toLowerCase().indexOf(query);
      const match = new Span(zone.slice(at, at + query.length)).yellow().bold();
      return new Line([zone.slice(0, at), match, zone.slice(at + query.length)]);
    };
    frame.render(this.input, top);
    frame.render(new List({ count: zones.length, get: row }), results.inner({ horizontal: 2 }));
    const summary = this.searching
      ? new Spinner({ label: 'Searching' })
      : new Span(`${zones.length} found. Ctrl+C quits.`).dim();
    frame.render(summary, status.inner({ horizontal: 2 }));
  }
}

await new App(new Search(), { mouse: true }).run();
