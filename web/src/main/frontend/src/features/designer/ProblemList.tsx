import { CloseButton, Group, Text, UnstyledButton } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import { countOf } from '../../ui/format';
import { labelOf, type Problem } from '../workflow/model';
import { describeProblem, isAboutSettings } from './problems';
import { useDesigner, useDesignerState } from './store';

/** All that keeps the draft from being saved. Each entry leads to its place. */
export function ProblemList() {
  const designer = useDesigner();
  const problems = useDesignerState((state) => state.problems);
  const open = useDesignerState((state) => state.problemsOpen);
  if (!open || problems.length === 0) return null;
  const nodeOf = ({ nodeId }: Problem) =>
    designer.document().nodes.find((node) => node.id === nodeId);

  function visit(problem: Problem) {
    const node = nodeOf(problem);
    if (node) designer.select([node.id]);
    else if (isAboutSettings(problem)) designer.set({ dialog: 'settings' });
  }

  return (
    <section className="designer-problems" aria-label="Problems">
      <Group justify="space-between" px="sm" py={4}>
        <Text size="sm" fw={600} role="status">
          {countOf(problems.length, 'problem')} to mend before saving
        </Text>
        <CloseButton
          aria-label="Close the problems"
          onClick={() => designer.set({ problemsOpen: false })}
        />
      </Group>
      <ul>
        {problems.map((problem, index) => {
          const node = nodeOf(problem);
          return (
            <li key={index}>
              <UnstyledButton onClick={() => visit(problem)}>
                <IconAlertTriangle size={15} color="var(--mantine-color-error)" />
                <b>{node ? labelOf(node) : 'Workflow'}</b> <span>{describeProblem(problem)}</span>
              </UnstyledButton>
            </li>
          );
        })}
      </ul>
    </section>
  );
}
