import { createContext, useContext } from 'react';
import { createStore, useStore } from 'zustand';
import type { Json, JsonObject } from '../../api/json';
import { initialValue } from '../forms/initialValue';
import { outputsOf } from '../inspector/trial';
import { fieldChanges } from '../versions/diff';
import type { RunResult, Stored } from '../workflow/api';
import { edgeKey, emptyDocument, noteKey, notesOf } from '../workflow/document';
import { placeMissing } from '../workflow/layout';
import type {
  NodeType,
  NodeTypes,
  Position,
  Problem,
  WorkflowDocument,
  WorkflowEdge,
  WorkflowSummary,
} from '../workflow/model';
import { sameJson } from '../workflow/sameJson';
import { paste } from './clipboard';
import { followCases, refusalOf } from './edges';
import { addNode, addNotes, newNode, newNoteId, type Slot } from './edits';
import { begin, record, redo, seal, startOf, undo, type History } from './history';

export type Dialog = 'settings' | 'versions' | 'run' | 'pastRuns' | 'shortcuts';

/** A run or a simulation that the canvas shows in place of the live values. */
export type Trial = RunResult & { title: string };

interface DesignerState {
  /** Its `version` is the one that the draft is based on. Null until the first save. */
  workflow: WorkflowSummary | null;
  saved: WorkflowDocument;
  history: History<WorkflowDocument>;
  /** Node ids, and the keys of edges and notes. */
  selection: ReadonlySet<string>;
  /** Set while the palette is asked for one node. */
  slot: Slot | null;
  problems: Problem[];
  problemsOpen: boolean;
  reportedHandles: ReadonlyMap<string, string[]>;
  pins: JsonObject;
  samples: JsonObject;
  start: { triggerId?: string; payload?: Json };
  trial: Trial | null;
  dialog: Dialog | null;
  /** What someone else saved while this draft was edited. */
  conflict: Stored | null;
  /** The name of the request under way. There is one at a time. */
  busy: string | null;
}

export const documentOf = (state: DesignerState) => state.history.present;

export const isDirty = (state: DesignerState) => !sameJson(state.history.present, state.saved);

/** The node whose form is open: the one that is selected alone. */
export function openNodeId({ selection, history }: DesignerState): string | undefined {
  return selection.size === 1
    ? history.present.nodes.find((node) => selection.has(node.id))?.id
    : undefined;
}

function stillThere(
  selection: ReadonlySet<string>,
  document: WorkflowDocument,
): ReadonlySet<string> {
  const keys = new Set([
    ...document.nodes.map((node) => node.id),
    ...document.edges.map(edgeKey),
    ...notesOf(document).map(noteKey),
  ]);
  const kept = [...selection].filter((key) => keys.has(key));
  return kept.length === selection.size ? selection : new Set(kept);
}

/** One open workflow: its state, and the changes to it that need no server. */
export function createDesigner(types: NodeTypes, stored?: Stored, draft?: WorkflowDocument) {
  const saved = placeMissing(stored?.document ?? emptyDocument(), types);
  const store = createStore<DesignerState>(() => ({
    workflow: stored?.summary ?? null,
    saved,
    history: begin(draft ? placeMissing(draft, types) : saved),
    selection: new Set(),
    slot: null,
    problems: [],
    problemsOpen: false,
    reportedHandles: new Map(),
    pins: {},
    samples: {},
    start: {},
    trial: null,
    dialog: null,
    conflict: null,
    busy: null,
  }));
  const { getState: get, setState: set } = store;
  const document = () => documentOf(get());

  function travel(history: History<WorkflowDocument>) {
    set({ history, selection: stillThere(get().selection, history.present) });
  }

  /** Changes with the same topic, one after another, are undone together. */
  function edit(change: (document: WorkflowDocument) => WorkflowDocument, topic?: string) {
    const changed = change(document());
    if (!sameJson(changed, document())) travel(record(get().history, changed, topic));
  }

  function select(keys: Iterable<string>) {
    set({ selection: new Set(keys), slot: null, history: seal(get().history) });
  }

  return {
    store,
    types,
    get,
    set,
    document,
    edit,
    select,
    undo: () => travel(undo(get().history)),
    redo: () => travel(redo(get().history)),

    askForNode: (slot: Slot) => set({ slot, selection: new Set() }),

    add(type: NodeType, slot: Slot): string {
      const node = newNode(type, initialValue(type.schema), [
        ...document().nodes,
        ...get().saved.nodes,
      ]);
      const { [node.id]: _pin, ...pins } = get().pins;
      const { [node.id]: _sample, ...samples } = get().samples;
      edit((draft) => addNode(draft, types, node, slot));
      set({ slot: null, pins, samples });
      return node.id;
    },

    addNote(position: Position) {
      const note = { id: newNoteId(), text: '', position, width: 240, height: 120 };
      edit((draft) => addNotes(draft, [note]));
      select([noteKey(note)]);
    },

    /** Gives the reason if the edge is refused. */
    connect(edge: WorkflowEdge): string | undefined {
      const refusal = refusalOf(document(), types, edge);
      if (!refusal) edit((draft) => ({ ...draft, edges: [...draft.edges, edge] }));
      return refusal;
    },

    changeData(nodeId: string, data: JsonObject) {
      const nodeIn = ({ nodes }: WorkflowDocument) => nodes.find((node) => node.id === nodeId);
      const node = nodeIn(document());
      if (!node) return;
      const [first, ...more] = fieldChanges(node.data, data);
      const typing = first && more.length === 0 && !Array.isArray(first.after);
      const topic = typing ? `${nodeId} ${first.path}` : undefined;
      // Edges follow from where the typing began, so a name that is passed on the way misleads none.
      const start = startOf(get().history, topic);
      const changed = { ...node, data };
      edit(
        (draft) => ({
          ...draft,
          nodes: draft.nodes.map((other) => (other === node ? changed : other)),
          edges: followCases(start.edges, nodeIn(start) ?? node, changed),
        }),
        topic,
      );
    },

    paste(fragment: WorkflowDocument, corner?: Position) {
      const pasted = paste(document(), types, fragment, corner);
      edit(() => pasted.document);
      select(pasted.keys);
    },

    pin(nodeId: string, output: Json | undefined) {
      const { [nodeId]: _, ...others } = get().pins;
      set({ pins: output === undefined ? others : { ...others, [nodeId]: output } });
    },

    addSamples: (outputs: JsonObject) => set({ samples: { ...get().samples, ...outputs } }),

    /** Lights a run's path, and offers its outputs to the forms. */
    show(trial: Trial) {
      const outputs = outputsOf(trial.nodes.filter((result) => !result.pinned));
      set({ trial, samples: { ...get().samples, ...outputs } });
    },

    /** Starts again from a saved version, or from a draft on top of it. Undo does not reach back past it. */
    load({ summary, document: loaded }: Stored, draft?: WorkflowDocument) {
      const saved = placeMissing(loaded, types);
      set({ workflow: summary, saved, conflict: null });
      travel(begin(draft ?? saved));
    },

    /** The server's reply has markers for the secrets that were sent. It replaces a draft that has not moved on. */
    markSaved(sent: WorkflowDocument, { summary, document: reply }: Stored) {
      const history = seal(get().history);
      const replaces = history.present === sent && !sameJson(sent, reply);
      set({
        workflow: summary,
        problems: [],
        saved: replaces ? reply : sent,
        history: replaces ? { ...history, present: reply } : history,
      });
    },
  };
}

export type Designer = ReturnType<typeof createDesigner>;

export const DesignerContext = createContext<Designer | null>(null);

export function useDesigner(): Designer {
  const designer = useContext(DesignerContext);
  if (!designer) throw new Error('This component belongs inside the designer');
  return designer;
}

export function useDesignerState<T>(select: (state: DesignerState) => T): T {
  return useStore(useDesigner().store, select);
}
