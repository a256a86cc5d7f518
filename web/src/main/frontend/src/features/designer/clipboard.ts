import { isJsonObject, parseJson } from '../../api/json';
import { noteKey, notesOf, readDocument } from '../workflow/document';
import { placeMissing, snap } from '../workflow/layout';
import type { NodeTypes, Position, WorkflowDocument } from '../workflow/model';
import { renameApart } from '../workflow/rename';
import { addNotes, newNoteId } from './edits';

/** The selected nodes and notes, with the edges among them. Undefined if there are none. */
export function fragmentOf(
  document: WorkflowDocument,
  selection: ReadonlySet<string>,
): WorkflowDocument | undefined {
  const nodes = document.nodes.filter((node) => selection.has(node.id));
  const notes = notesOf(document).filter((note) => selection.has(noteKey(note)));
  const edges = document.edges.filter(
    (edge) => selection.has(edge.source) && selection.has(edge.target),
  );
  return nodes.length + notes.length > 0
    ? { title: document.title, nodes, edges, notes }
    : undefined;
}

/** Reads copied nodes or a whole document. Undefined for any other text. */
export function readFragment(text: string): WorkflowDocument | undefined {
  try {
    const json = parseJson(text.trim());
    if (!isJsonObject(json) || !Array.isArray(json.nodes)) return undefined;
    const fragment = readDocument(json);
    return fragment.nodes.every((node) => node.id !== '' && node.type !== '')
      ? fragment
      : undefined;
  } catch {
    return undefined;
  }
}

const NUDGE = 40;

/**
 * Adds a fragment under names that are free, and gives the keys of what it added.
 *
 * @param corner where its top left goes; by default next to where it was
 */
export function paste(
  document: WorkflowDocument,
  types: NodeTypes,
  copied: WorkflowDocument,
  corner?: Position,
): { document: WorkflowDocument; keys: string[] } {
  const fragment = placeMissing(renameApart(copied, copied.nodes, document.nodes), types);
  const placesIn = (whole: WorkflowDocument) =>
    [...whole.nodes, ...notesOf(whole)].flatMap((item) => item.position ?? []);
  const [places, taken] = [placesIn(fragment), placesIn(document)];
  const shift = snap({
    x: corner ? corner.x - Math.min(...places.map(({ x }) => x)) : 0,
    y: corner ? corner.y - Math.min(...places.map(({ y }) => y)) : 0,
  });
  const shifted = ({ x, y }: Position) => ({ x: x + shift.x, y: y + shift.y });
  const hides = (place: Position) =>
    taken.some(({ x, y }) => Math.abs(x - place.x) + Math.abs(y - place.y) < NUDGE);
  while (places.map(shifted).some(hides))
    Object.assign(shift, { x: shift.x + NUDGE, y: shift.y + 2 * NUDGE });

  const nodes = fragment.nodes.map((node) => ({
    ...node,
    position: shifted(node.position ?? shift),
  }));
  const notes = notesOf(fragment).map((note) => ({
    ...note,
    id: newNoteId(),
    position: shifted(note.position),
  }));
  const ids = new Set(nodes.map((node) => node.id));
  const edges = fragment.edges
    .filter((edge) => ids.has(edge.source) && ids.has(edge.target))
    // An edge's own id would be there twice.
    .map(({ source, sourceHandle, target }) => ({
      source,
      target,
      ...(sourceHandle && { sourceHandle }),
    }));
  return {
    document: addNotes(
      { ...document, nodes: [...document.nodes, ...nodes], edges: [...document.edges, ...edges] },
      notes,
    ),
    keys: [...ids, ...notes.map(noteKey)],
  };
}
