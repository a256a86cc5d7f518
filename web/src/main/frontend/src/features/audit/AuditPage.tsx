import { Group, NativeSelect, Text, TextInput } from '@mantine/core';
import { useDebouncedValue, useSetState } from '@mantine/hooks';
import { IconEye, IconHistory } from '@tabler/icons-react';
import { useState } from 'react';
import { Facts } from '../../ui/Facts';
import { FormDialog } from '../../ui/FormDialog';
import { IconButton } from '../../ui/IconButton';
import { JsonView } from '../../ui/JsonView';
import { PagedTable } from '../../ui/PagedTable';
import { PageHeader } from '../../ui/PageHeader';
import { EmptyState } from '../../ui/states';
import { StatusBadge } from '../../ui/StatusBadge';
import { Time } from '../../ui/Time';
import { ACTIONS, detailsOf, instantOf, outcomeOf, type AuditEntry } from './entries';

const ACTION_CHOICES = [['', 'Any'] as const, ...ACTIONS].map(([value, label]) => ({
  value,
  label,
}));

const actionOf = ({ action }: AuditEntry) => ACTIONS.get(action) ?? action;

export function AuditPage() {
  const [typed, set] = useSetState({ actor: '', action: '', target: '', since: '', until: '' });
  const [filter] = useDebouncedValue(typed, 200);
  const [shown, setShown] = useState<AuditEntry>();
  const input = (name: keyof typeof typed) => ({
    value: typed[name],
    onChange: (event: { target: { value: string } }) => set({ [name]: event.target.value }),
  });
  return (
    <>
      <PageHeader
        title="Audit log"
        description="Each sign-in, change and write to a device, newest first."
      />
      <Group grow gap="xs" mb="sm">
        <TextInput label="Who" placeholder="The whole name" {...input('actor')} />
        <NativeSelect label="Action" data={ACTION_CHOICES} {...input('action')} />
        <TextInput label="Target" placeholder="Such as /workflows/1" {...input('target')} />
        <TextInput label="From" type="datetime-local" max="9999-12-31T00:00" {...input('since')} />
        <TextInput label="Until" type="datetime-local" max="9999-12-31T00:00" {...input('until')} />
      </Group>
      <PagedTable<AuditEntry>
        label="Audit log"
        route="/audit"
        filter={{
          actor: filter.actor.trim(),
          action: filter.action,
          target: filter.target.trim(),
          since: instantOf(filter.since),
          until: instantOf(filter.until),
        }}
        rowKey={(entry) => entry.id}
        empty={
          <EmptyState icon={IconHistory} title="No entry matches">
            A name or a target must match in full.
          </EmptyState>
        }
        columns={[
          { title: 'Time', cell: ({ at }) => <Time value={at} /> },
          { title: 'Who', width: 110, cell: ({ actor }) => actor },
          { title: 'Action', width: 145, cell: actionOf },
          { title: 'Target', width: 260, cell: ({ target }) => target },
          {
            title: 'Outcome',
            cell: (entry) => {
              const outcome = outcomeOf(entry);
              return outcome && <StatusBadge {...outcome} />;
            },
          },
          {
            title: 'Details',
            cell: (entry) => (
              <Text size="xs" c="dimmed" lineClamp={1}>
                {detailsOf(entry)}
              </Text>
            ),
          },
        ]}
        actions={(entry) => (
          <IconButton label="Show" icon={IconEye} onClick={() => setShown(entry)} />
        )}
      />
      {shown && (
        <FormDialog title={actionOf(shown)} size="lg" onClose={() => setShown(undefined)}>
          {() => (
            <>
              <Facts
                facts={{
                  Time: <Time value={shown.at} millis />,
                  Who: shown.actor,
                  Target: shown.target,
                }}
              />
              <JsonView label="Details" value={shown.details} />
            </>
          )}
        </FormDialog>
      )}
    </>
  );
}
