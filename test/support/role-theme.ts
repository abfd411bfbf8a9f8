import { Color } from '../../src/render/style/color.js';
import { Style } from '../../src/render/style/style.js';

/** A theme that styles the given roles and nothing else. */
export function roleTheme(roles) {
  return {
    role: (role) => Style.from(roles[role]),
    color: () => Color.reset,
    style: () => Style.none,
    gradient: () => ({ at: () => Color.reset, steps: () => [] }),
  };
}
