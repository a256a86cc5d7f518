import { useEffect } from 'react';
import { drafts } from '../workflow/api';
import { documentOf, useDesigner, useDesignerState } from './store';

const TYPING_PAUSE_MS = 400;

/** Has the server check the draft after each pause in editing. Saving checks it again in any case. */
export function useValidation(enabled: boolean): void {
  const designer = useDesigner();
  const document = useDesignerState(documentOf);
  useEffect(() => {
    if (!enabled) return;
    if (document.nodes.length === 0) return designer.set({ problems: [] });
    const request = new AbortController();
    const timer = setTimeout(() => {
      drafts.validate(document, designer.get().workflow?.id, request.signal).then(
        ({ errors, handles }) =>
          designer.set({ problems: errors, reportedHandles: new Map(Object.entries(handles)) }),
        () => undefined,
      );
    }, TYPING_PAUSE_MS);
    return () => {
      clearTimeout(timer);
      request.abort();
    };
  }, [designer, document, enabled]);
}
