import { useNavigate } from 'react-router';
import { isJsonObject, parseJson, stringifyJson } from '../../api/json';
import { readDocument } from './document';
import type { WorkflowDocument } from './model';

/** Opens a document in the designer as a new workflow that is not saved yet. */
export function useOpenDraft(): (document: WorkflowDocument) => void {
  const navigate = useNavigate();
  // As text, since the browser's history would not keep exact numbers.
  return (document) =>
    void navigate('/workflows/new', { state: { draft: stringifyJson(document) } });
}

export function draftIn(locationState: unknown): WorkflowDocument | undefined {
  if (!isJsonObject(locationState) || typeof locationState.draft !== 'string') return undefined;
  const draft = parseJson(locationState.draft);
  return isJsonObject(draft) ? readDocument(draft) : undefined;
}
