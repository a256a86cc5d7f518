import { useEffect, useState } from 'react';
import { api, path } from '../../api/client';
import { ApiError, messageOf } from '../../api/problem';
import type { LiveView } from './liveView';

type Reply = { cursor: string } & ({ changed: false } | ({ changed: true } & LiveView));

const ACTIVE_PAUSE_MS = 300;
const IDLE_PAUSE_MS = 2000;

/**
 * Follows a workflow's runs. It asks again only a moment after each answer, so neither a quick
 * workflow nor a slow server piles up work, and it rests while the tab is hidden.
 */
export function useLive(workflowId: number | undefined, liveVersion: number | null) {
  const [state, setState] = useState<{ view?: LiveView; error?: string }>({});
  useEffect(() => {
    if (workflowId === undefined) return;
    const following = new AbortController();
    const { signal } = following;
    let after: string | undefined;
    let timer: number | undefined;

    async function ask() {
      let pause = liveVersion === null ? IDLE_PAUSE_MS : ACTIVE_PAUSE_MS;
      try {
        if (after === undefined || !document.hidden) {
          const reply = await api.get<Reply>(path`/workflows/${workflowId ?? ''}/live`, {
            query: { after },
            signal,
          });
          after = reply.cursor;
          if (reply.changed && !signal.aborted) setState({ view: reply });
        }
      } catch (error) {
        if (signal.aborted) return;
        // Old values must not pass for live ones.
        setState({ error: messageOf(error) });
        if (error instanceof ApiError && error.status === 404) return;
        [after, pause] = [undefined, IDLE_PAUSE_MS];
      }
      if (!signal.aborted) timer = window.setTimeout(ask, pause);
    }

    void ask();
    return () => {
      following.abort();
      clearTimeout(timer);
    };
  }, [workflowId, liveVersion]);
  return state;
}
