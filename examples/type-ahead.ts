// Search as you type: RxJS waits for a pause, and cancels a search that a newer one has overtaken.
import {
  App,
  Block,
  Column,
  type Component,
  type Context,
  control,
  type Frame,
  fill,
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
  private readonly query = new TextInputState();
  private found = { query: '', zones: [] as string[] };
  private searching = false;

  init(ctx: Context<Action>) {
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
    const { query, zones } = this.found;
    const row = (index: number) => {
      const zone = zones[index];
      const at = zone.toLowerCase().indexOf(query);
      const match = new Span(zone.slice(at, at + query.length)).yellow().bold();
      return new Line([zone.slice(0, at), match, zone.slice(at + query.length)]);
    };
    const block = Block.bordered({ title: ' Time zone ', borderType: 'rounded', padding: { horizontal: 1 } });
    const input = control(new TextInput({ block, placeholder: 'Type a city or a region' }), this.query, {
      focus: true,
      onChange: ({ value }): Action => ({ type: 'typed', query: value }),
    });
    const summary = this.searching
      ? new Spinner({ label: 'Searching' })
      : new Span(`${zones.length} found. Ctrl+C quits.`).dim();
    const results = [{ content: new List({ count: zones.length, get: row }), height: fill() }, summary];
    frame.render(new Column([input, new Column(results, { block: new Block({ padding: { horizontal: 2 } }) })]), area);
  }
}

await new App(new Search(), { mouse: true }).run();
