import { capitalize } from '../../ui/format';
import { humanize } from '../forms/labels';
import type { Problem } from '../workflow/model';

export function describeProblem({ field, message }: Problem): string {
  if (!field || field === 'nodes' || field.startsWith('edges[')) return capitalize(message);
  // `cases[0].value` reads "Cases › 1 › Value".
  const steps = (field.match(/\[\d+\]|[^.[]+/g) ?? []).map((step) =>
    /^\[\d/.test(step) ? Number(step.slice(1, -1)) + 1 : humanize(step),
  );
  return `${steps.join(' › ')}: ${message}`;
}

export function messagesByNode(problems: Problem[]): Map<string, string[]> {
  const messages = new Map<string, string[]>();
  for (const problem of problems) {
    if (problem.nodeId)
      messages.set(problem.nodeId, [
        ...(messages.get(problem.nodeId) ?? []),
        describeProblem(problem),
      ]);
  }
  return messages;
}

export function isAboutSettings({ nodeId, field }: Problem): boolean {
  return !nodeId && (field === 'title' || field.startsWith('metadata'));
}
