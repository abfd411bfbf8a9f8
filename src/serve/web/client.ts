// What runs in the browser. It is text here, because this project is compiled without the browser's types.

export const CLIENT_STYLE = `
:root { color-scheme: light dark; --paper: #ffffff; --ink: #1f2328; }
@media (prefers-color-scheme: dark) { :root { --paper: #101216; --ink: #e6e6e6; } }
html, body { height: 100%; margin: 0; overflow: hidden; background: var(--paper); color: var(--ink); }
#terminal { position: fixed; inset: 0; }
#terminal .xterm-viewport { background: none; overflow: hidden; }
#ended { position: fixed; z-index: 20; left: 50%; top: 50%; transform: translate(-50%, -50%); max-width: 32em;
  padding: 1.5em 2em; border: 1px solid #8888; border-radius: 8px; background: var(--paper); text-align: center;
  font: 16px/1.4 system-ui, sans-serif; overflow-wrap: anywhere; }
#accessible { position: fixed; z-index: 20; top: 0; left: 0; padding: 0.5em 1em; background: var(--paper);
  font: 16px system-ui, sans-serif; }
#accessible:not(:focus) { clip-path: inset(50%); }
#ended p { margin: 0 0 1em; }
#ended button { padding: 0.4em 1.2em; font: inherit; cursor: pointer; }
`;

/** Input goes out in binary messages, and sizes as text. Output comes in binary messages, and a reason to end as text. */
export const CLIENT_SCRIPT = `
(() => {
  const element = document.getElementById('terminal');
  const dark = matchMedia('(prefers-color-scheme: dark)');
  const theme = () => {
    const style = getComputedStyle(document.documentElement);
    const [background, foreground] = ['--paper', '--ink'].map((name) => style.getPropertyValue(name).trim());
    return { background, foreground, cursor: foreground, cursorAccent: background, selectionBackground: '#8886' };
  };
  // A screen reader finds the link to its mode first. Others do not see it.
  const link = document.getElementById('accessible');
  const screenReaderMode = new URLSearchParams(location.search).has('accessible');
  link.href = (location.search ? location.search + '&' : '?') + 'accessible';
  link.hidden = screenReaderMode;
  const terminal = new Terminal({
    allowProposedApi: true,
    screenReaderMode,
    fontFamily: 'ui-monospace, Menlo, "Cascadia Mono", Consolas, "DejaVu Sans Mono", monospace',
    fontSize: 15,
    theme: theme(),
    linkHandler: {
      activate(_, address) {
        if (/^https?:/i.test(address)) open(address, '_blank', 'noopener,noreferrer');
      },
      hover: (_, address) => { element.title = address; },
      leave: () => { element.title = ''; },
    },
  });
  const fit = new FitAddon.FitAddon();
  terminal.loadAddon(fit);
  terminal.loadAddon(new Unicode11Addon.Unicode11Addon());
  terminal.loadAddon(new ImageAddon.ImageAddon());
  terminal.unicode.activeVersion = '11';
  terminal.open(element);
  dark.addEventListener('change', () => { terminal.options.theme = theme(); });

  const follow = () => {
    // The addon leaves room for a scrollbar unless scrollback is off, so it is off while it is empty.
    const { scrollback } = terminal.options;
    if (terminal.buffer.normal.baseY === 0) terminal.options.scrollback = 0;
    const size = fit.proposeDimensions();
    terminal.options.scrollback = scrollback;
    if (!size || !(size.cols > 0 && size.rows > 0)) return;
    terminal.resize(Math.min(size.cols, Number(element.dataset.width)), Math.min(size.rows, Number(element.dataset.height)));
  };
  follow();
  new ResizeObserver(follow).observe(element);

  const address = new URL('socket' + location.search, location.href);
  address.protocol = location.protocol === 'https:' ? 'wss:' : 'ws:';
  address.searchParams.set('size', terminal.cols + 'x' + terminal.rows);
  const socket = new WebSocket(address);
  socket.binaryType = 'arraybuffer';
  const send = (message) => {
    if (socket.readyState === WebSocket.OPEN) socket.send(message);
  };
  const sendSize = () => send(terminal.cols + 'x' + terminal.rows);
  const encoder = new TextEncoder();
  terminal.onData((text) => send(encoder.encode(text)));
  terminal.onBinary((text) => send(Uint8Array.from(text, (character) => character.charCodeAt(0))));
  terminal.onResize(sendSize);

  const { title } = document;
  terminal.onTitleChange((text) => { document.title = text || title; });
  // An app may write to the clipboard, and never read it.
  terminal.parser.registerOscHandler(52, (data) => {
    try {
      const bytes = Uint8Array.from(atob(data.slice(data.indexOf(';') + 1)), (character) => character.charCodeAt(0));
      navigator.clipboard.writeText(new TextDecoder().decode(bytes)).catch(() => {});
    } catch {}
    return true;
  });

  let opened = false;
  let reason = '';
  socket.onopen = () => {
    opened = true;
    sendSize();
    terminal.focus();
  };
  socket.onmessage = ({ data }) => {
    if (typeof data === 'string') reason = data;
    else terminal.write(new Uint8Array(data));
  };
  socket.onclose = ({ code }) => {
    const causes = { 1000: 'The session has ended.', 1009: 'Too much input at once.' };
    const cause = causes[code] ?? (opened ? 'The connection was lost.' : 'The server refused the connection, or is not there.');
    // The text stays, and can be selected: the mouse is no longer reported, and the cursor is hidden.
    terminal.write('\\x1b[?1000l\\x1b[?1002l\\x1b[?1003l\\x1b[?25l');
    terminal.options.disableStdin = true;
    document.title = title;
    document.getElementById('reason').textContent = reason || cause;
    document.getElementById('ended').hidden = false;
    document.getElementById('again').focus();
  };
  document.getElementById('again').onclick = () => location.reload();
})();
`;
