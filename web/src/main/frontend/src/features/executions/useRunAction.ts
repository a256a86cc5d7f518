import { useMutation, useQueryClient } from '@tanstack/react-query';
import { useNavigate } from 'react-router';
import { api, path } from '../../api/client';
import { confirm, type Question } from '../../ui/confirm';
import { notifyError } from '../../ui/notify';
import { fetchExecution } from './api';
import type { Execution } from './model';

interface Action {
  verb: 'resume' | 'cancel' | 'dismiss' | 'rerun';
  write?: 'send' | 'skip';
}

/** Does something to a run, after asking if there is a question. */
export function useRunAction(run: Execution) {
  const queries = useQueryClient();
  const navigate = useNavigate();
  const mutation = useMutation({
    mutationFn: async ({ verb, write, seen }: Action & { seen: Execution }) => {
      // Resumed by someone else, the run may by now wait at another write than the one shown.
      if (seen.awaits_decision) {
        const now = await fetchExecution(seen.id);
        if (now.retry_attempt !== seen.retry_attempt) {
          throw new Error('Someone else has decided meanwhile. Look at the run again.');
        }
      }
      return api.post<{ id: number }>(path`/executions/${seen.id}/${verb}`, { write });
    },
    onSuccess: ({ id }, { verb }) => {
      if (verb === 'rerun') void navigate(`/executions/${id}`);
    },
    onError: notifyError,
    onSettled: () => queries.invalidateQueries({ queryKey: ['execution', String(run.id)] }),
  });
  return {
    busy: mutation.isPending,
    act: async (action: Action, question?: Question) => {
      if (!question || (await confirm(question))) mutation.mutate({ ...action, seen: run });
    },
  };
}
