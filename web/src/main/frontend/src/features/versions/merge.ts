import { isJsonObject, stringifyJson, type Json, type JsonObject } from '../../api/json';
import { edgeKey, isNote, noteEntries, noteKey } from '../workflow/document';
import { labelOf, type WorkflowDocument, type WorkflowNode } from '../workflow/model';
import { renameApart } from '../workflow/rename';
import { sameJson } from '../workflow/sameJson';

export type Side = 'mine' | 'theirs';

/** Something that both changed, each in their own way. */
export interface Clash {
  place: string;
  mine: Json | undefined;
  theirs: Json | undefined;
}

type Three<T> = Record<'base' | Side, T>;
type Value = Json | undefined;

const LAYOUT = new Set(['position', 'width', 'height', 'viewport']);

function each<T, U>({ base, mine, theirs }: Three<T>, pick: (side: T) => U): Three<U> {
  return { base: pick(base), mine: pick(mine), theirs: pick(theirs) };
}

class Merger {
  readonly clashes: Clash[] = [];

  constructor(private readonly winner: Side) {}

  value(values: Three<Value>, place: string[]): Value {
    const { base, mine, theirs } = values;
    if (sameJson(mine, base)) return theirs;
    if (sameJson(theirs, base) || sameJson(theirs, mine)) return mine;
    if (place.length === 2 && LAYOUT.has(place[1] ?? ''))
      return values[this.winner] ?? mine ?? theirs;
    if (isJsonObject(mine) && isJsonObject(theirs)) {
      return this.fields({ base: isJsonObject(base) ? base : {}, mine, theirs }, place);
    }
    this.clashes.push({
      place: place.filter((part, depth) => depth !== 1 || part !== 'data').join(' › '),
      mine,
      theirs,
    });
    return values[this.winner];
  }

  fields(objects: Three<JsonObject>, place: string[]): JsonObject {
    return Object.fromEntries(
      Object.keys({ ...objects.theirs, ...objects.mine }).flatMap((key) => {
        const value = this.value(
          each(objects, (object) => object[key]),
          [...place, key],
        );
        return value === undefined ? [] : [[key, value] as const];
      }),
    );
  }

  list<T extends Json>(
    lists: Three<T[]>,
    keyOf: (item: T) => string,
    nameOf: (item: T) => string,
  ): T[] {
    const byKey = each(lists, (list) => new Map(list.map((item) => [keyOf(item), item])));
    return [...new Map([...byKey.theirs, ...byKey.mine])].flatMap(([key, item]) => {
      const value = this.value(
        each(byKey, (items) => items.get(key)),
        [nameOf(item)],
      );
      return value === undefined ? [] : [value as T];
    });
  }
}

/** Two people who each add a Set both call it `set_1`, and mean different nodes. */
function withAdditionsApart({ base, mine, theirs }: Three<WorkflowDocument>): WorkflowDocument {
  const known = new Set(base.nodes.map((node) => node.id));
  const added = (document: WorkflowDocument, other: WorkflowDocument): WorkflowNode[] =>
    document.nodes.filter(
      (node) => !known.has(node.id) && !other.nodes.some((twin) => sameJson(twin, node)),
    );
  return renameApart(mine, added(mine, theirs), added(theirs, mine));
}

/** Applies both people's changes to the document that they began with. `winner` decides the clashes. */
export function merge(
  sides: Three<WorkflowDocument>,
  winner: Side,
): { document: WorkflowDocument; clashes: Clash[] } {
  const documents = { ...sides, mine: withAdditionsApart(sides) };
  const merger = new Merger(winner);
  const rest = merger.fields(
    each(documents, ({ nodes, edges, notes, ...others }) => others),
    ['Workflow'],
  );
  const nodes = merger.list(
    each(documents, (side) => side.nodes),
    (node) => node.id,
    labelOf,
  );
  const ids = new Set(nodes.map((node) => node.id));
  // A node that one side removed may stay. It then keeps its edges, as if that side had left them.
  const edgesOf = (side: WorkflowDocument) => {
    const revived = (id: string) => ids.has(id) && !side.nodes.some((node) => node.id === id);
    return [
      ...side.edges,
      ...sides.base.edges.filter((edge) => revived(edge.source) || revived(edge.target)),
    ];
  };
  const edges = merger
    .list(each(documents, edgesOf), edgeKey, () => 'Edge')
    .filter((edge) => ids.has(edge.source) && ids.has(edge.target));
  const notes = merger.list(
    each(documents, noteEntries),
    (entry) => (isNote(entry) ? noteKey(entry) : stringifyJson(entry)),
    () => 'Note',
  );
  const document = { title: sides[winner].title, ...rest, nodes, edges };
  const untouched = sameJson(notes, noteEntries(sides.theirs));
  const kept = untouched ? sides.theirs.notes : notes;
  return {
    document: kept === undefined ? document : { ...document, notes: kept },
    clashes: merger.clashes,
  };
}
