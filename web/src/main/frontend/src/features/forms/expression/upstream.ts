import { isJsonObject, previewJson, type Json, type JsonObject } from '../../../api/json';

/** Sample data from above a node: what its templates would see in a run. */
export interface Upstream {
  /** What reaches the node: once, or in a loop once for each item. Empty while it is unknown. */
  inputs: Json[];
  trigger?: Json;
  /** The outputs and the labels of the nodes above, by id. */
  outputs: JsonObject;
  labels: Record<string, string>;
  variables?: JsonObject;
  item?: Json;
  loop?: JsonObject;
}

/** A place in the sample data that the user can pick. */
export interface Candidate {
  path: string;
  value: Json | undefined;
}

const MOST_PATHS = 1500;
const ITEMS_OF_A_LIST = 8;
const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

const EXECUTION = ['id', 'workflow_id', 'workflow_title', 'trigger_type', 'started_at'];

type Join = (parent: string, key: string) => string | undefined;

const asCode: Join = (parent, key) =>
  IDENTIFIER.test(key) ? `${parent}.${key}` : `${parent}[${JSON.stringify(key)}]`;

/** A field path has no way to quote a key with a dot. */
const asFieldPath: Join = (parent, key) =>
  key.includes('.') ? undefined : parent ? `${parent}.${key}` : key;

/** Breadth first, so that the bound cuts off what lies deepest. */
function walk(root: Candidate, join: Join): Candidate[] {
  const found = [root];
  for (const { path, value } of found) {
    if (found.length >= MOST_PATHS) break;
    if (Array.isArray(value)) {
      // The records of a list are alike, so the first stands for all.
      const items = value.slice(0, isJsonObject(value[0]) ? 1 : ITEMS_OF_A_LIST);
      items.forEach((item, index) => found.push({ path: `${path}[${index}]`, value: item }));
    } else if (isJsonObject(value)) {
      for (const [key, member] of Object.entries(value).slice(0, MOST_PATHS)) {
        const below = join(path, key);
        if (below !== undefined) found.push({ path: below, value: member });
      }
    }
  }
  return found;
}

/** The field paths that any of these values has. */
export function fieldPaths(values: Json[]): Candidate[] {
  const byPath = new Map<string, Candidate>();
  for (const value of values.slice(0, 20)) {
    for (const candidate of walk({ path: '', value }, asFieldPath).slice(1)) {
      if (!byPath.has(candidate.path)) byPath.set(candidate.path, candidate);
    }
  }
  return [...byPath.values()];
}

/** All that an expression can name, nearest first. */
export function expressionPaths(upstream: Upstream): Candidate[] {
  const { inputs, trigger, outputs, labels, variables, item, loop } = upstream;
  const names = Object.values(labels);
  const nodes = Object.entries(labels).map(([id, label]) => {
    const isUnique = names.indexOf(label) === names.lastIndexOf(label);
    return { path: `$node[${JSON.stringify(isUnique ? label : id)}]`, value: outputs[id] };
  });
  const roots: Candidate[] = [
    { path: '$input', value: inputs[0] },
    ...(loop ? Object.entries({ $item: item, $loop: loop }) : []).map(([path, value]) => ({
      path,
      value,
    })),
    ...nodes,
    { path: '$trigger', value: trigger },
    { path: '$vars', value: variables },
    ...EXECUTION.map((name) => ({ path: `$execution.${name}`, value: undefined })),
  ];
  return roots.flatMap((root) => walk(root, asCode));
}

export function segmentsOf(path: string): string[] {
  const dotted = path
    .trim()
    .replace(/\[(\d+)]/g, '.$1')
    .replace(/^\./, '');
  return dotted ? dotted.split('.') : [];
}

/** Follows a field path as the server does. */
export function valueAt(root: Json | undefined, segments: string[]): Json | undefined {
  return segments.reduce<Json | undefined>((value, segment) => {
    if (isJsonObject(value)) return Object.hasOwn(value, segment) ? value[segment] : undefined;
    const hasLength = Array.isArray(value) || typeof value === 'string';
    if (segment === 'length' && hasLength) return value.length;
    return Array.isArray(value) && /^\d+$/.test(segment) ? value[Number(segment)] : undefined;
  }, root);
}

/** A value on one line, with text in quotes so that `"5"` and `5` differ. */
export function previewValue(value: Json | undefined, longest = 60): string {
  if (value === undefined) return '';
  return previewJson(typeof value === 'string' ? JSON.stringify(value) : value, longest);
}
