import { Group, Select, TextInput } from '@mantine/core';
import { useState } from 'react';
import { formatTime } from '../../ui/format';
import { ERROR_NAMES, TRIGGER_NAMES } from './model';
import { WorkflowSelect } from './WorkflowSelect';

export const FILTERS = [
  'workflow',
  'status',
  'awaits_decision',
  'trigger_type',
  'error_code',
  'since',
  'until',
] as const;

export type Filter = Record<(typeof FILTERS)[number], string | null>;

const DECISION = 'decision';
const STATUSES = new Map([
  [DECISION, 'Needs a decision'],
  ['failed', 'Failed'],
  ['success', 'Success'],
  ['running', 'Running'],
  ['pending', 'Pending'],
  ['cancelled', 'Cancelled'],
]);

interface FieldProps {
  label: string;
  value: string | null;
  onChange: (value: string | null) => void;
}

function Choice({ names, ...field }: FieldProps & { names: Map<string, string> }) {
  const data = [...names].map(([value, label]) => ({ value, label }));
  // A plugin's trigger is in no list, but may be in the address.
  if (field.value && !names.has(field.value)) data.push({ value: field.value, label: field.value });
  return (
    <Select
      {...field}
      data={data}
      size="xs"
      flex="1 1 120px"
      placeholder="Any"
      clearable
      clearButtonProps={{ 'aria-label': `Any ${field.label.toLowerCase()}` }}
    />
  );
}

function Moment({ label, value, onChange }: FieldProps) {
  // While a year is being typed, the field holds times that nobody means.
  const [typed, setTyped] = useState<string>();
  return (
    <TextInput
      type="datetime-local"
      size="xs"
      label={label}
      value={typed ?? (value ? formatTime(value).slice(0, 16).replace(' ', 'T') : '')}
      max="9999-12-31T23:59"
      onBlur={() => setTyped(undefined)}
      onChange={({ currentTarget: { value: text } }) => {
        setTyped(text);
        if (!text) onChange(null);
        else if (Date.parse(text) > 0) onChange(new Date(text).toISOString());
      }}
    />
  );
}

interface Props {
  filter: Filter;
  onChange: (change: Partial<Filter>) => void;
}

export function ExecutionFilters({ filter, onChange }: Props) {
  const bind = (name: keyof Filter) => ({
    value: filter[name],
    onChange: (value: string | null) => onChange({ [name]: value }),
  });
  return (
    <Group gap="xs" align="flex-end" role="search" aria-label="Filter executions">
      <WorkflowSelect label="Workflow" size="xs" flex="2 1 160px" {...bind('workflow')} />
      <Choice
        label="Status"
        names={STATUSES}
        value={filter.awaits_decision === 'true' ? DECISION : filter.status}
        onChange={(status) =>
          onChange(
            status === DECISION
              ? { status: null, awaits_decision: 'true' }
              : { status, awaits_decision: null },
          )
        }
      />
      <Choice label="Trigger" names={TRIGGER_NAMES} {...bind('trigger_type')} />
      <Choice label="Error" names={ERROR_NAMES} {...bind('error_code')} />
      <Moment label="From" {...bind('since')} />
      <Moment label="Until" {...bind('until')} />
    </Group>
  );
}
