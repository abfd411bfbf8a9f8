// The shared types of the vectors, and their counterparts in the public API.
import {
  type Alignment,
  type Constraint,
  fill,
  Line,
  length,
  max,
  min,
  percentage,
  ratio,
  Span,
  Style,
  type StyleOptions,
  Text,
  type Widget,
} from 'rataplan/render';
import { Block, type BorderType, type Side } from 'rataplan/widgets';

/** Makes a widget from the props of a case. Each builder declares the props that it takes. */
export type Builder = (props: never) => Widget;

export type StyleJson = StyleOptions;
export type SpanJson = string | { content: string; style?: StyleJson };
export type LineJson = string | { spans: SpanJson[]; style?: StyleJson; alignment?: Alignment };
export type TextJson = string | { lines: LineJson[]; style?: StyleJson; alignment?: Alignment };
export type ConstraintJson = ['length' | 'min' | 'max' | 'percentage' | 'fill', number] | ['ratio', number, number];

export interface BlockJson {
  borders?: 'all' | Side[];
  borderType?: BorderType;
  titles?: { content: LineJson; position?: 'top' | 'bottom' }[];
  titleAlignment?: Alignment;
  padding?: { left?: number; right?: number; top?: number; bottom?: number };
  borderStyle?: StyleJson;
  titleStyle?: StyleJson;
  style?: StyleJson;
}

interface Converter<Json, Value> {
  (json: Json): Value;
  (json: Json | undefined): Value | undefined;
}

/** An absent prop stays absent, so that the widget's own default is what gets checked. */
function converter<Json, Value>(convert: (json: Json) => Value): Converter<Json, Value> {
  return ((json?: Json) => (json === undefined ? undefined : convert(json))) as Converter<Json, Value>;
}

export const toStyle = converter((json: StyleJson) => Style.from(json));

export const toSpan = converter((json: SpanJson) =>
  typeof json === 'string' ? json : new Span(json.content, json.style),
);

export const toLine = converter((json: LineJson) =>
  typeof json === 'string'
    ? json
    : new Line(
        json.spans.map((span) => toSpan(span)),
        json,
      ),
);

export const toText = converter((json: TextJson) =>
  typeof json === 'string'
    ? json
    : new Text(
        json.lines.map((line) => toLine(line)),
        json,
      ),
);

export const toBlock = converter(
  (json: BlockJson) =>
    new Block({ ...json, titles: json.titles?.map((title) => ({ ...title, content: toLine(title.content) })) }),
);

export function toConstraint(json: ConstraintJson): Constraint {
  return json[0] === 'ratio' ? ratio(json[1], json[2]) : { length, min, max, percentage, fill }[json[0]](json[1]);
}
