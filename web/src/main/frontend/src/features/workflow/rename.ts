import { isJsonObject, type Json, type JsonObject } from '../../api/json';
import { labelOf, type WorkflowDocument, type WorkflowNode } from './model';

/** `name`, or else the same with the next number that is free: `read_2`, `Read 2`. */
export function freeName(name: string, separator: '_' | ' ', taken: ReadonlySet<string>): string {
  const stem = name.replace(new RegExp(`${separator}\\d$|_\\d+$`), '');
  let free = name;
  for (let count = 2; taken.has(free); count++) free = `${stem}${separator}${count}`;
  return free;
}

const BY_NAME = /(\$node\[\s*)(["'])(.*?)\2/g;
const BY_ID = /(\{\{\s*|\$node\.)([\p{L}\p{N}_-]+)(?=\.)/gu;

function retarget(value: Json, ids: Map<string, string>, labels: Map<string, string>): Json {
  if (Array.isArray(value)) return value.map((item) => retarget(item, ids, labels));
  if (isJsonObject(value)) {
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, retarget(item, ids, labels)]),
    );
  }
  if (typeof value !== 'string') return value;
  return value
    .replace(
      BY_NAME,
      (_, start: string, quote: string, name: string) =>
        start + quote + (ids.get(name) ?? labels.get(name) ?? name) + quote,
    )
    .replace(BY_ID, (_, start: string, id: string) => start + (ids.get(id) ?? id));
}

/**
 * Gives each of `movers` an id and a label that none of `others` has. The document's edges follow,
 * and so do its templates, which would else read the node that had the name first.
 */
export function renameApart(
  document: WorkflowDocument,
  movers: WorkflowNode[],
  others: WorkflowNode[],
): WorkflowDocument {
  const renamed = (nameOf: (node: WorkflowNode) => string, separator: '_' | ' ') => {
    const clashing = new Set(others.map(nameOf));
    const taken = new Set([...clashing, ...document.nodes.map(nameOf)]);
    const names = new Map<string, string>();
    for (const name of movers.map(nameOf).filter((name) => clashing.has(name))) {
      const free = freeName(name, separator, taken);
      names.set(name, free);
      taken.add(free);
    }
    return names;
  };
  const ids = renamed((node) => node.id, '_');
  const labels = renamed(labelOf, ' ');
  const idOf = (id: string) => ids.get(id) ?? id;
  return {
    ...document,
    nodes: document.nodes.map((node) => {
      const data = retarget(node.data, ids, labels) as JsonObject;
      const label =
        movers.includes(node) && 'label' in data ? labels.get(labelOf(node)) : undefined;
      return { ...node, id: idOf(node.id), data: label ? { ...data, label } : data };
    }),
    edges: document.edges.map((edge) => ({
      ...edge,
      source: idOf(edge.source),
      target: idOf(edge.target),
    })),
  };
}
