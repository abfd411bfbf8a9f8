const LEAF_SIZE = 512;

/**
 * An immutable text as a balanced tree, in which an edit or a look-up costs the logarithm of the length.
 *
 * Every node holds its whole text as `left.text + right.text`. Engines join strings without copying until someone
 * reads the characters, and this class reads only leaves, so a megabyte can be handed out on every key for nothing.
 */
export class Rope {
  readonly length: number;
  /** How many line ends the text holds: `\n`, U+2028 and U+2029. */
  readonly newlines: number;
  private readonly text: string;
  private readonly depth: number;
  private readonly left: Rope | undefined;
  private readonly right: Rope | undefined;

  private constructor(text: string, left?: Rope, right?: Rope) {
    this.text = text;
    this.length = text.length;
    this.left = left;
    this.right = right;
    this.depth = left && right ? Math.max(left.depth, right.depth) + 1 : 0;
    this.newlines = left && right ? left.newlines + right.newlines : countNewlines(text, text.length);
  }

  static from(text: string): Rope {
    if (text.length <= LEAF_SIZE) return new Rope(text);
    const middle = text.length >> 1;
    return Rope.join(Rope.from(text.slice(0, middle)), Rope.from(text.slice(middle)));
  }

  private static pair(left: Rope, right: Rope): Rope {
    return new Rope(left.text + right.text, left, right);
  }

  private static join(left: Rope, right: Rope): Rope {
    if (left.length === 0) return right;
    if (right.length === 0) return left;
    if (left.depth > right.depth + 1 && left.left && left.right) {
      return Rope.rotated(left.left, Rope.join(left.right, right));
    }
    if (right.depth > left.depth + 1 && right.left && right.right) {
      return Rope.rotated(Rope.join(left, right.left), right.right);
    }
    return Rope.pair(left, right);
  }

  /** Pairs two trees whose depths differ by two at most. */
  private static rotated(left: Rope, right: Rope): Rope {
    const { pair } = Rope;
    if (left.depth > right.depth + 1 && left.left && left.right) {
      const inner = left.right;
      return inner.depth > left.left.depth && inner.left && inner.right
        ? pair(pair(left.left, inner.left), pair(inner.right, right))
        : pair(left.left, pair(inner, right));
    }
    if (right.depth > left.depth + 1 && right.left && right.right) {
      const inner = right.left;
      return inner.depth > right.right.depth && inner.left && inner.right
        ? pair(pair(left, inner.left), pair(inner.right, right.right))
        : pair(pair(left, inner), right.right);
    }
    return pair(left, right);
  }

  replace(start: number, end: number, inserted: string): Rope {
    const { left, right } = this;
    if (start <= 0 && end >= this.length) return Rope.from(inserted);
    if (!left || !right) return Rope.from(this.text.slice(0, start) + inserted + this.text.slice(end));
    const split = left.length;
    if (end <= split) return Rope.join(left.replace(start, end, inserted), right);
    if (start >= split) return Rope.join(left, right.replace(start - split, end - split, inserted));
    return Rope.join(left.replace(start, split, inserted), right.replace(0, end - split, ''));
  }

  /** Offsets outside the text are clamped. */
  slice(start: number, end: number): string {
    const { left, right } = this;
    if (end <= start || end <= 0 || start >= this.length) return '';
    if (!left || !right) return this.text.slice(Math.max(0, start), end);
    const split = left.length;
    const head = start <= 0 && end >= split ? left.text : left.slice(start, end);
    const tail = start <= split && end >= this.length ? right.text : right.slice(start - split, end - split);
    return head + tail;
  }

  /** NaN outside the text. */
  charCodeAt(offset: number): number {
    const { left, right } = this;
    if (!left || !right) return this.text.charCodeAt(offset);
    return offset < left.length ? left.charCodeAt(offset) : right.charCodeAt(offset - left.length);
  }

  /** The line that holds an offset, counted from 0. */
  lineAt(offset: number): number {
    const { left, right } = this;
    if (this.newlines === 0) return 0;
    if (!left || !right) return countNewlines(this.text, offset);
    return offset <= left.length ? left.lineAt(offset) : left.newlines + right.lineAt(offset - left.length);
  }

  /** The offset at which a line starts; the length for a line past the last. */
  lineStart(line: number): number {
    const { left, right } = this;
    if (line <= 0) return 0;
    if (line > this.newlines) return this.length;
    if (left && right) {
      return line <= left.newlines ? left.lineStart(line) : left.length + right.lineStart(line - left.newlines);
    }
    let start = 0;
    const text = withNewlines(this.text);
    for (let passed = 0; passed < line; passed++) start = text.indexOf('\n', start) + 1;
    return start;
  }

  /** The offset at which a line's line end stands. */
  lineEnd(line: number): number {
    if (line >= this.newlines) return this.length;
    const end = this.lineStart(line + 1) - 1;
    return this.charCodeAt(end - 1) === 13 && this.charCodeAt(end) === 10 ? end - 1 : end;
  }

  /** A new join each time: when its reader makes the engine copy it, the tree does not keep the copy. */
  toString(): string {
    return this.slice(0, this.length);
  }
}

function withNewlines(text: string): string {
  return text.includes('\u2028') || text.includes('\u2029') ? text.replace(/[\u2028\u2029]/g, '\n') : text;
}

function countNewlines(leaf: string, end: number): number {
  const text = withNewlines(leaf);
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) count++;
  return count;
}
