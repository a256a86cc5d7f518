import { useQueryClient } from '@tanstack/react-query';
import { api } from '../api/client';
import { confirm, deletion, type Question } from './confirm';
import { notifyDone, notifyError } from './notify';

/** Asks, acts, tells the outcome that `action` returns, and refreshes what is on the screen. */
export function useAction() {
  const queries = useQueryClient();
  return async (question: Question, action: () => Promise<string>) => {
    if (!(await confirm(question))) return;
    await action().then(notifyDone, notifyError);
    await queries.invalidateQueries();
  };
}

export function useDelete() {
  const act = useAction();
  return (name: string, route: string, consequence: string) =>
    act(deletion(name, consequence), () => api.delete(route).then(() => `Deleted ${name}`));
}
