import type { WorkflowSummary } from '../workflow/model';

interface Standing {
  /** How the canvas relates to what is saved and live. */
  text: string;
  differs: boolean;
  /** The button that makes the canvas live; undefined if it is. */
  activation?: string;
}

export function standingOf(workflow: WorkflowSummary | null, dirty: boolean): Standing {
  const live = workflow?.liveVersion ?? null;
  const activation = live === null ? 'Activate' : 'Activate changes';
  if (!workflow) return { text: 'Not saved yet', differs: dirty, activation };
  const { version } = workflow;
  if (dirty) return { text: `Unsaved changes to version ${version}`, differs: true, activation };
  if (live === null) return { text: `Version ${version} is saved`, differs: false, activation };
  if (live === version) return { text: 'No changes', differs: false };
  if (live > version)
    return { text: `This is the older version ${version}; reload the page`, differs: true };
  return { text: `Version ${version} is saved, but not live`, differs: true, activation };
}
