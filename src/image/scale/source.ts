import type { Picture } from '../picture.js';

/** One still's pixels at one revision: what everything cached is made from. */
export interface Source extends Picture {
  readonly id: number;
  readonly revision: number;
  /** Ever smaller copies of a large picture, once they have been made. */
  levels?: Picture[];
}

const sources = new WeakMap<Picture['data'], Source>();
let lastId = 0;

export const newSourceId = (): number => ++lastId;

/** Goes by the array of pixels, so that the object around it may be new in every frame. */
export function sourceOf({ width, height }: Picture, data: Picture['data'], revision = 0): Source {
  let source = sources.get(data);
  if (source?.revision !== revision || source.width !== width) {
    source = { id: newSourceId(), revision, width, height, data };
    sources.set(data, source);
  }
  return source;
}
