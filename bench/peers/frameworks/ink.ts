// Ink with incremental rendering, memoised rows, and only the visible rows mounted.
import { Box, render, Text, type TextProps, useApp, useInput } from 'ink';
import { createElement as h, memo, type ReactElement, type ReactNode, useState } from 'react';
import * as S from '../screens.js';

const { workload, frames } = S.args();
const panel = (...children: ReactNode[]): ReactElement =>
  h(Box, { borderStyle: 'single', flexDirection: 'column', width: S.COLS, height: S.ROWS }, ...children);
const line = (props: TextProps & { key?: number }, ...children: ReactNode[]): ReactElement =>
  h(Text, { wrap: 'truncate', ...props }, ...children);

const Line = memo(({ entry }: { entry: S.LogLine }) =>
  line(
    {},
    h(Text, { color: '#808080' }, entry.id),
    ' ',
    h(Text, { color: '#50c878', bold: true }, 'INFO'),
    ' ',
    entry.message,
  ),
);

// Each of these returns a function from `f` to that frame's element.
function counter(): (f: number) => ReactElement {
  const body = S.counterBody().map((string, key) => line({ key }, string));
  return (f) => panel(line({}, S.counterLabel(f)), body);
}

function log(): (f: number) => ReactElement {
  const lines = S.logLines(workload);
  return (f) => {
    const top = S.logTop(f);
    return panel(lines.slice(top, top + S.INNER_ROWS).map((entry) => h(Line, { key: entry.id, entry })));
  };
}

function table(): (f: number) => ReactElement {
  const rows = S.tableRows();
  const header = line({ bold: true }, S.tableLine(S.HEADER));
  return (f) =>
    panel(
      header,
      Array.from({ length: 47 }, (_, k) =>
        line({ key: k, inverse: k + 1 === S.tableSelected(f) }, S.tableLine(rows[S.tableIndex(f, k + 1)])),
      ),
    );
}

// Strings that carry their own colours: far cheaper than 10,000 <Text> elements.
function pixels(): (f: number) => ReactElement {
  return (f) =>
    h(
      Box,
      { flexDirection: 'column', width: S.COLS, height: S.ROWS },
      Array.from({ length: S.ROWS }, (_, y) => line({ key: y }, `${S.pixelLine(y, f)}\x1b[39m\x1b[49m`)),
    );
}

const view = { counter, echo: counter, scroll: log, unicode: log, table, pixels }[workload]();
const options = { alternateScreen: true, incrementalRendering: true };

if (workload === 'echo') {
  const Echo = () => {
    const [f, setF] = useState(0);
    const { exit } = useApp();
    useInput((input) => (input === 'q' ? exit() : setF((n) => n + 1)));
    return view(f);
  };
  await render(h(Echo), options).waitUntilExit();
} else {
  const app = render(view(0), { ...options, maxFps: 1_000_000 });
  await app.waitUntilRenderFlush();
  for (let f = 1; f < frames; f++) {
    app.rerender(view(f));
    await app.waitUntilRenderFlush();
  }
  app.unmount();
  await app.waitUntilExit();
}
