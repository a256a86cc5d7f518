import { noteKey, notesOf } from '../workflow/document';
import { fragmentOf } from './clipboard';
import { remove, tidy } from './edits';
import { save, simulate } from './requests';
import type { Designer } from './store';
import type { View } from './useView';

export interface Command {
  label: string;
  /** `Ctrl` also stands for the command key of a Mac. */
  keys: string[];
  /** By default a command leaves the keys of fields and of the side panel alone. */
  reach?: 'panel' | 'fields';
  /** Offered to those who may not edit, too. */
  harmless?: boolean;
  run: (designer: Designer, view: View) => void;
}

/** One table for the keys, the buttons and the list of shortcuts. */
export const COMMANDS = {
  save: {
    label: 'Save',
    keys: ['Ctrl+S'],
    reach: 'fields',
    run: (designer) => void save(designer),
  },
  simulate: {
    label: 'Simulate',
    keys: ['Ctrl+Enter'],
    reach: 'panel',
    run: (designer) => void simulate(designer),
  },
  undo: { label: 'Undo', keys: ['Ctrl+Z'], reach: 'panel', run: (designer) => designer.undo() },
  redo: {
    label: 'Redo',
    keys: ['Ctrl+Y', 'Ctrl+Shift+Z'],
    reach: 'panel',
    run: (designer) => designer.redo(),
  },
  addNode: { label: 'Add a node', keys: ['A', '/'], run: (designer) => designer.askForNode({}) },
  addNote: {
    label: 'Add a note',
    keys: ['N'],
    run: (designer, view) => designer.addNote(view.middle()),
  },
  duplicate: {
    label: 'Duplicate',
    keys: ['Ctrl+D'],
    run(designer) {
      const fragment = fragmentOf(designer.document(), designer.get().selection);
      if (fragment) designer.paste(fragment);
    },
  },
  remove: {
    label: 'Delete',
    keys: ['Delete', 'Backspace'],
    run: (designer) => designer.edit((draft) => remove(draft, designer.get().selection)),
  },
  selectAll: {
    label: 'Select all',
    keys: ['Ctrl+A'],
    harmless: true,
    run(designer) {
      const draft = designer.document();
      designer.select([...draft.nodes.map((node) => node.id), ...notesOf(draft).map(noteKey)]);
    },
  },
  deselect: {
    label: 'Select nothing',
    keys: ['Escape'],
    reach: 'panel',
    harmless: true,
    run: (designer) => designer.select([]),
  },
  arrange: {
    label: 'Tidy up',
    keys: ['L'],
    run(designer, view) {
      designer.edit((draft) => tidy(draft, designer.types));
      view.fit();
    },
  },
  fit: { label: 'Show all', keys: ['F'], harmless: true, run: (_, view) => view.fit() },
  help: {
    label: 'Keyboard shortcuts',
    keys: ['?'],
    harmless: true,
    run: (designer) => designer.set({ dialog: 'shortcuts' }),
  },
} satisfies Record<string, Command>;

/** A key press as `keys` spells it. Shift counts with Ctrl only: some keyboards need it for `/` or `?`. */
export function chordOf(
  event: Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'altKey'>,
): string {
  const control = event.ctrlKey || event.metaKey;
  const key = event.key.length === 1 ? event.key.toUpperCase() : event.key;
  return [control && 'Ctrl', event.altKey && 'Alt', control && event.shiftKey && 'Shift', key]
    .filter(Boolean)
    .join('+');
}
