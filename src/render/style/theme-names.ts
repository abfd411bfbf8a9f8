/** A token that every theme has. */
export type StandardToken =
  | `text.${'primary' | 'secondary' | 'muted' | 'dim'}`
  | `bg.${'base' | 'panel' | 'code' | 'highlight' | 'elevated' | 'active' | 'selection'}`
  | `accent.${'primary' | 'secondary' | 'tertiary' | 'deep'}`
  | 'success'
  | 'error'
  | 'warning'
  | 'info'
  | `border.${'focused' | 'unfocused'}`
  | `code.${'keyword' | 'function' | 'string' | 'number' | 'comment' | 'type' | 'line_number'}`;

/** A style that every theme has. */
export type StandardStyle =
  | 'keyword'
  | 'line_number'
  | 'cursor_line'
  | 'selected'
  | 'active_selected'
  | `${'focused' | 'unfocused'}_border`
  | `${'success' | 'error' | 'warning' | 'info'}_style`
  | 'dimmed'
  | 'muted'
  | 'inline_code';

/** A gradient that every theme has. */
export type StandardGradient = 'primary' | 'warm' | 'success_gradient' | 'error_gradient' | 'aurora';

// `string & {}` takes any name, yet keeps editors offering the standard ones.

/** A standard token, or one of a theme's or an app's own. */
export type TokenName = StandardToken | (string & {});

/** A standard style, or one of a theme's own. */
export type StyleName = StandardStyle | (string & {});

/** A standard gradient, or one of a theme's own. */
export type GradientName = StandardGradient | (string & {});
