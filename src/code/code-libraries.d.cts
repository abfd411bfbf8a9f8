export function loadStringStream(): typeof import('@codemirror/streamparser', { with: {
  'resolution-mode': 'import',
}}).StringStream;
export function loadDiff(): typeof import('diff', { with: { 'resolution-mode': 'import' }});

export const modes: {
  clike(): typeof import('@codemirror/legacy-modes/mode/clike', { with: { 'resolution-mode': 'import' }});
  css(): typeof import('@codemirror/legacy-modes/mode/css', { with: { 'resolution-mode': 'import' }});
  dockerfile(): typeof import('@codemirror/legacy-modes/mode/dockerfile', { with: { 'resolution-mode': 'import' }});
  go(): typeof import('@codemirror/legacy-modes/mode/go', { with: { 'resolution-mode': 'import' }});
  javascript(): typeof import('@codemirror/legacy-modes/mode/javascript', { with: { 'resolution-mode': 'import' }});
  lua(): typeof import('@codemirror/legacy-modes/mode/lua', { with: { 'resolution-mode': 'import' }});
  powershell(): typeof import('@codemirror/legacy-modes/mode/powershell', { with: { 'resolution-mode': 'import' }});
  properties(): typeof import('@codemirror/legacy-modes/mode/properties', { with: { 'resolution-mode': 'import' }});
  python(): typeof import('@codemirror/legacy-modes/mode/python', { with: { 'resolution-mode': 'import' }});
  ruby(): typeof import('@codemirror/legacy-modes/mode/ruby', { with: { 'resolution-mode': 'import' }});
  rust(): typeof import('@codemirror/legacy-modes/mode/rust', { with: { 'resolution-mode': 'import' }});
  shell(): typeof import('@codemirror/legacy-modes/mode/shell', { with: { 'resolution-mode': 'import' }});
  sql(): typeof import('@codemirror/legacy-modes/mode/sql', { with: { 'resolution-mode': 'import' }});
  swift(): typeof import('@codemirror/legacy-modes/mode/swift', { with: { 'resolution-mode': 'import' }});
  toml(): typeof import('@codemirror/legacy-modes/mode/toml', { with: { 'resolution-mode': 'import' }});
  xml(): typeof import('@codemirror/legacy-modes/mode/xml', { with: { 'resolution-mode': 'import' }});
};
