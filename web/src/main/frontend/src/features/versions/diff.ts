import { isJsonObject, type Json } from '../../api/json';
import { edgeKey, noteKey, notesOf } from '../workflow/document';
import { OUTPUT } from '../workflow/handles';
import { labelOf, type WorkflowDocument, type WorkflowEdge } from '../workflow/model';
import { sameJson } from '../workflow/sameJson';

interface FieldChange {
  path: string;
  before: Json | undefined;
  after: Json | undefined;
}

export interface Change {
  kind: 'added' | 'removed' | 'changed';
  part: 'Workflow' | 'Node' | 'Edge' | 'Note' | 'Layout';
  name: string;
  fields: FieldChange[];
}

/** The innermost values that differ. A list that grew or shrank counts as one. */
export function fieldChanges(
  before: Json | undefined,
  after: Json | undefined,
  path = '',
): FieldChange[] {
  if (sameJson(before, after)) return [];
  if (Array.isArray(before) && Array.isArray(after) && before.length === after.length) {
    return before.flatMap((item, index) => fieldChanges(item, after[index], `${path}[${index}]`));
  }
  const [old = {}, now = {}] = [before, after];
  if (!isJsonObject(old) || !isJsonObject(now) || sameJson(old, now))
    return [{ path, before, after }];
  return Object.keys({ ...old, ...now }).flatMap((key) =>
    fieldChanges(old[key], now[key], path ? `${path}.${key}` : key),
  );
}

function compare<T>(
  part: Change['part'],
  [before, after]: [T[], T[]],
  keyOf: (item: T) => string,
  nameOf: (item: T) => string,
  contentOf: (item: T) => Json = () => null,
): Change[] {
  const old = new Map(before.map((item) => [keyOf(item), item]));
  const kept = new Set(after.map(keyOf));
  const present = after.flatMap((item): Change[] => {
    const earlier = old.get(keyOf(item));
    if (!earlier) return [{ kind: 'added', part, name: nameOf(item), fields: [] }];
    const fields = fieldChanges(contentOf(earlier), contentOf(item));
    return fields.length > 0 ? [{ kind: 'changed', part, name: nameOf(item), fields }] : [];
  });
  const gone = before.filter((item) => !kept.has(keyOf(item)));
  return [
    ...present,
    ...gone.map((item): Change => ({ kind: 'removed', part, name: nameOf(item), fields: [] })),
  ];
}

/** Branches run in the order of their edges, so the order of those that leave one node counts. */
function reordered(before: WorkflowEdge[], after: WorkflowEdge[]): string[] {
  const shared = (edges: WorkflowEdge[], others: WorkflowEdge[]) => {
    const keys = new Set(others.map(edgeKey));
    return edges
      .filter((edge) => keys.has(edgeKey(edge)))
      .sort((a, b) => a.source.localeCompare(b.source));
  };
  const old = shared(before, after).map(edgeKey);
  const displaced = shared(after, before).filter((edge, index) => edgeKey(edge) !== old[index]);
  return [...new Set(displaced.map((edge) => edge.source))];
}

function movedCount(before: WorkflowDocument, after: WorkflowDocument): number {
  const places = new Map(before.nodes.map((node) => [node.id, node.position]));
  return after.nodes.filter(
    (node) => places.has(node.id) && !sameJson(places.get(node.id), node.position),
  ).length;
}

/** What changed from one document to another, for a person to read. */
export function changesBetween(before: WorkflowDocument, after: WorkflowDocument): Change[] {
  const labels = new Map([...before.nodes, ...after.nodes].map((node) => [node.id, labelOf(node)]));
  const label = (id: string) => labels.get(id) ?? id;
  const edgeName = ({ source, sourceHandle = OUTPUT, target }: WorkflowEdge) =>
    `${label(source)}${sourceHandle === OUTPUT ? '' : ` (${sourceHandle})`} → ${label(target)}`;
  const settingsOf = ({ title, description, metadata }: WorkflowDocument) => ({
    title,
    ...(description && { description }),
    metadata: metadata ?? {},
  });
  const moved = movedCount(before, after);
  const remark = (part: Change['part'], name: string): Change => ({
    kind: 'changed',
    part,
    name,
    fields: [],
  });
  return [
    ...compare(
      'Workflow',
      [[before], [after]],
      () => '',
      () => 'Settings',
      settingsOf,
    ),
    ...compare(
      'Node',
      [before.nodes, after.nodes],
      (node) => `${node.id} ${node.type}`,
      labelOf,
      (node) => node.data,
    ),
    ...compare('Edge', [before.edges, after.edges], edgeKey, edgeName),
    ...reordered(before.edges, after.edges).map((id) =>
      remark('Edge', `The order of the branches after ${label(id)}`),
    ),
    ...compare(
      'Note',
      [notesOf(before), notesOf(after)],
      noteKey,
      (note) => note.text.slice(0, 60),
      ({ text }) => ({ text }),
    ),
    ...(moved > 0 ? [remark('Layout', moved === 1 ? '1 node moved' : `${moved} nodes moved`)] : []),
  ];
}
