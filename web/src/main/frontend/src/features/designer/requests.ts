import { ApiError } from '../../api/problem';
import { countOf } from '../../ui/format';
import { notifyDone, notifyError } from '../../ui/notify';
import { pinnedIn } from '../inspector/trial';
import { drafts, workflows } from '../workflow/api';
import { exportDraft, exportSaved } from '../workflow/files';
import { placeMissing } from '../workflow/layout';
import type { Problem, WorkflowSummary } from '../workflow/model';
import { isDirty, type Designer } from './store';

/** Does one piece of work with the server, and shows why if it is refused. */
async function attempt(designer: Designer, name: string, work: () => Promise<void>): Promise<void> {
  if (designer.get().busy) return;
  designer.set({ busy: name });
  try {
    await work();
  } catch (error) {
    if (error instanceof ApiError && error.errors.length > 0) {
      const problems: Problem[] = error.errors.map((problem) => ({
        ...problem,
        field: problem.field ?? '',
      }));
      // The list's opening says it; a message on top would hide the list.
      const { problemsOpen, problems: known } = designer.get();
      if (problemsOpen && known.length > 0)
        notifyError(`Cannot ${name}: ${countOf(problems.length, 'problem')} to mend first.`);
      designer.set({ problems, problemsOpen: true, dialog: null });
    } else {
      notifyError(error);
    }
  } finally {
    designer.set({ busy: null });
  }
}

/** Whether someone else has saved since. Their version is then opened, or set against the draft. */
async function isOvertaken(designer: Designer, workflow: WorkflowSummary): Promise<boolean> {
  const latest = await workflows.get(workflow.id);
  if (latest.summary.version === workflow.version) return false;
  if (isDirty(designer.get())) {
    designer.set({ conflict: latest, dialog: null });
  } else {
    designer.load(latest);
    notifyError(
      `Someone else has saved version ${latest.summary.version}. It is open now: check it, then try again.`,
    );
  }
  return true;
}

/** Activating and running take the server's latest version, so that must be what the canvas shows. */
async function makeLatest(designer: Designer): Promise<WorkflowSummary | undefined> {
  const { workflow } = designer.get();
  if (workflow && !isDirty(designer.get()))
    return (await isOvertaken(designer, workflow)) ? undefined : workflow;
  const sent = designer.document();
  try {
    const stored = await (workflow ? workflows.update(workflow, sent) : workflows.create(sent));
    designer.markSaved(sent, stored);
    return stored.summary;
  } catch (error) {
    if (
      workflow &&
      error instanceof ApiError &&
      error.status === 409 &&
      (await isOvertaken(designer, workflow))
    )
      return undefined;
    throw error;
  }
}

function setLive(designer: Designer, { active, liveVersion, fault }: WorkflowSummary): void {
  const { workflow } = designer.get();
  if (workflow)
    designer.set({ workflow: { ...workflow, active, liveVersion, fault }, trial: null });
}

/** The trigger that the user chose, if it is still there; else a manual one, or the first. */
export function startingTrigger(designer: Designer): string | undefined {
  const triggers = designer
    .document()
    .nodes.filter((node) => designer.types.get(node.type)?.trigger);
  const chosen = triggers.find((node) => node.id === designer.get().start.triggerId);
  return (chosen ?? triggers.find((node) => node.type === 'manual_trigger') ?? triggers[0])?.id;
}

export const save = (designer: Designer) =>
  attempt(designer, 'save', async () => {
    if (isDirty(designer.get()) || !designer.get().workflow) await makeLatest(designer);
  });

export const activate = (designer: Designer) =>
  attempt(designer, 'activate', async () => {
    const workflow = await makeLatest(designer);
    if (workflow) setLive(designer, await workflows.activate(workflow.id));
  });

export const pause = (designer: Designer, { id }: WorkflowSummary) =>
  attempt(designer, 'pause', async () => setLive(designer, await workflows.pause(id)));

export const run = (designer: Designer) =>
  attempt(designer, 'run', async () => {
    const workflow = await makeLatest(designer);
    if (!workflow) return;
    designer.set({ dialog: null });
    const result = await workflows.run(
      workflow.id,
      startingTrigger(designer),
      designer.get().start.payload ?? {},
    );
    designer.show({ title: `Run ${result.id}`, status: 'running', nodes: [], ...result });
  });

export const simulate = (designer: Designer) =>
  attempt(designer, 'simulate', async () => {
    const { workflow, pins, start } = designer.get();
    const document = designer.document();
    designer.set({ dialog: null });
    const result = await drafts.simulate({
      document,
      workflowId: workflow?.id,
      triggerId: startingTrigger(designer),
      payload: start.payload,
      pinned: pinnedIn(document, pins),
    });
    designer.show({ ...result, title: 'Simulation' });
  });

export const restore = (designer: Designer, workflow: WorkflowSummary, version: number) =>
  attempt(designer, 'restore', async () => {
    if (await isOvertaken(designer, workflow)) return;
    const stored = await workflows.restore(workflow, version);
    designer.load(stored);
    designer.set({ dialog: null });
    notifyDone(`Version ${version} is restored as version ${stored.summary.version}.`);
  });

export const importFile = (designer: Designer, file: File) =>
  attempt(designer, 'import', async () => {
    const document = await drafts.read(file).catch(notifyError);
    if (!document) return;
    designer.edit(() => placeMissing(document, designer.types));
    notifyDone(`${file.name} is now the draft. Undo brings back what was there.`);
  });

export const exportFile = (designer: Designer) =>
  attempt(designer, 'export', async () => {
    const { workflow } = designer.get();
    if (workflow && !isDirty(designer.get())) await exportSaved(workflow);
    else exportDraft(designer.document(), designer.types);
  });
