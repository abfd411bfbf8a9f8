// Puts several changes into few lines.
import type { Entry } from './outline.js';
import { isWidget } from './reading.js';
import { counted, READ_AGAIN, sentence } from './wording.js';

/** The lines that are told of what else changes along with the focus. More are only named. */
export const SIDE_LINES = 3;

/** Something new that has not been told. */
export interface News {
  readonly entry: Entry;
  readonly lines: string[];
}

/** A highlight is left out if its row is told too. */
export function linesOf(news: readonly News[]): string[] {
  const isRepeat = ({ entry, lines }: News, index: number): boolean =>
    entry.kind === 'highlight' && news[index - 1]?.lines[0] === lines[0];
  return news.flatMap((item, index) => (isRepeat(item, index) ? [] : item.lines.filter(Boolean)));
}

export function limit(news: readonly News[], most: number): string[] {
  const lines = linesOf(news);
  if (lines.length <= most + 1) return lines;
  return [...lines.slice(0, most), `and ${counted(lines.length - most, 'more line')}. ${READ_AGAIN}`];
}

/** Names the panes in which much has changed. */
export function summarize(news: readonly News[]): string {
  const nameOf = ({ entry }: News): string | undefined => {
    if (entry.kind === 'title') return entry.text;
    return entry.panes.at(-1)?.title ?? (isWidget(entry) ? entry : entry.widget)?.description.label;
  };
  const names = [...new Set(news.map(nameOf).filter(Boolean))].slice(0, SIDE_LINES);
  return `Changed: ${sentence(...names) || counted(linesOf(news).length, 'line')}`;
}

/** A line that nobody asked for comes out of the blue, so the first of each pane says which that is. */
export function withPanes(news: readonly News[]): News[] {
  return news.map(({ entry, lines }, index) => {
    const pane = entry.panes.at(-1);
    const before = news[index - 1]?.entry;
    const isNamed = pane === undefined || before?.id === pane.id || before?.panes.at(-1)?.id === pane.id;
    return { entry, lines: isNamed ? lines : [sentence(pane.title, lines[0]), ...lines.slice(1)] };
  });
}
