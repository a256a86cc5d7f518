import { createContext } from 'react';

/** What the buttons on nodes, edges and notes ask of the designer. */
export interface CanvasEditing {
  addAfter: (nodeId: string, handle: string) => void;
  insertInto: (edgeKey: string) => void;
  remove: (keys: ReadonlySet<string>) => void;
  writeNote: (noteKey: string, text: string) => void;
}

/** Null on a canvas that is only looked at. */
export const EditingContext = createContext<CanvasEditing | null>(null);
