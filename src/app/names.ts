import type { Entity } from './component.js';

/** What errors and the inspector call an entity, such as `Counter #1`. */
export function nameOf(entity: Entity): string {
  const component = entity.component as { displayName?: string };
  const className = component.constructor?.name;
  const name = component.displayName ?? (className && className !== 'Object' ? className : 'component');
  return `${name} #${entity.id}`;
}
