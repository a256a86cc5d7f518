import { Select, type SelectProps } from '@mantine/core';
import { useWorkflowTitles } from './api';

/** Chooses one workflow by its id, or all. */
export function WorkflowSelect(props: SelectProps) {
  const { query } = useWorkflowTitles();
  const data = [...(query.data ?? [])].map(([id, label]) => ({ value: String(id), label }));
  data.sort((one, other) => one.label.localeCompare(other.label));
  // A deleted workflow keeps its runs.
  if (props.value && !data.some(({ value }) => value === props.value)) {
    data.push({ value: props.value, label: `Workflow ${props.value}` });
  }
  return (
    <Select
      data={data}
      placeholder="All workflows"
      nothingFoundMessage="No such workflow"
      searchable
      limit={100}
      clearable
      clearButtonProps={{ 'aria-label': 'All workflows' }}
      {...props}
    />
  );
}
