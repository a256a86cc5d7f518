import { Anchor, Button, Group, Paper, SimpleGrid, Text, Title } from '@mantine/core';
import { IconEraser, IconPencil } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { Link } from 'react-router';
import { api } from '../../api/client';
import { countOf } from '../../ui/format';
import { IconButton } from '../../ui/IconButton';
import { PagedTable } from '../../ui/PagedTable';
import { PageHeader } from '../../ui/PageHeader';
import { SearchInput } from '../../ui/SearchInput';
import { EmptyState, QueryState } from '../../ui/states';
import { StatusBadge } from '../../ui/StatusBadge';
import { CleanUpDialog } from './CleanUpDialog';
import { HISTORIES, type RetentionSettings, type WorkflowRetention } from './model';
import { RulesDialog } from './RulesDialog';

export function RetentionPage() {
  const settings = useQuery({
    queryKey: ['retention'],
    queryFn: () => api.get<RetentionSettings>('/retention'),
  });
  const [cleaning, setCleaning] = useState<{ workflow?: WorkflowRetention }>();
  return (
    <>
      <PageHeader
        title="Retention"
        description="How long things are kept. The server takes these defaults from its settings when it starts."
      >
        <Button
          variant="default"
          leftSection={<IconEraser size={16} />}
          onClick={() => setCleaning({})}
        >
          Clean up now
        </Button>
      </PageHeader>
      <QueryState query={settings}>
        {(inForce) => (
          <>
            <Defaults settings={inForce} />
            <Workflows settings={inForce} onCleanUp={(workflow) => setCleaning({ workflow })} />
          </>
        )}
      </QueryState>
      {cleaning && <CleanUpDialog {...cleaning} onClose={() => setCleaning(undefined)} />}
    </>
  );
}

function Defaults({ settings }: { settings: RetentionSettings }) {
  const days = (count: number) => countOf(count, 'day');
  const defaults = [
    ['Finished runs', days(settings.days), 'retention.days'],
    ['Of one workflow, at most', countOf(settings.maxRuns, 'run'), 'retention.runs'],
    ['Message ids and idempotency keys', days(settings.eventDays), 'retention.events.days'],
    ['Audit log', settings.auditDays > 0 ? days(settings.auditDays) : 'For good', 'audit.days'],
    ['Uses of credentials', days(settings.credentialDays), 'retention.credentials.days'],
    ['Dead letters', days(settings.deadLetterDays), 'retention.deadletters.days'],
  ];
  return (
    <SimpleGrid cols={3} spacing="sm">
      {defaults.map(([what, kept, setting]) => (
        <Paper key={setting} withBorder px="md" py="sm" role="group" aria-label={what}>
          <Text size="sm">{what}</Text>
          <Text size="xl" fw={600}>
            {kept}
          </Text>
          <Text size="xs" c="dimmed" ff="monospace">
            millrace.{setting}
          </Text>
        </Paper>
      ))}
    </SimpleGrid>
  );
}

interface WorkflowsProps {
  settings: RetentionSettings;
  onCleanUp: (workflow: WorkflowRetention) => void;
}

function Workflows({ settings, onCleanUp }: WorkflowsProps) {
  const [search, setSearch] = useState('');
  const [editing, setEditing] = useState<WorkflowRetention>();
  const limit = (own: number | null, usual: number, unit: string) =>
    own === null ? (
      <Text span inherit c="dimmed">
        {countOf(usual, unit)} (default)
      </Text>
    ) : (
      countOf(own, unit)
    );
  return (
    <>
      <Group justify="space-between" mt="lg" mb="sm">
        <Title order={2} size="h5">
          By workflow
        </Title>
        <SearchInput label="Search workflows" onSearch={setSearch} />
      </Group>
      <PagedTable<WorkflowRetention>
        label="Retention by workflow"
        route="/retention/workflows"
        filter={{ search }}
        rowKey={(workflow) => workflow.id}
        empty={<EmptyState title={search ? 'Nothing matches' : 'No workflows yet'} />}
        columns={[
          {
            title: 'Workflow',
            cell: ({ id, title, pending }) => (
              <Group gap="xs">
                <Anchor component={Link} to={`/workflows/${id}`} inherit>
                  {title}
                </Anchor>
                {pending && <StatusBadge status="warning" label="Change not yet live" />}
              </Group>
            ),
          },
          { title: 'Runs are kept for', cell: ({ days }) => limit(days, settings.days, 'day') },
          { title: 'At most', cell: ({ maxRuns }) => limit(maxRuns, settings.maxRuns, 'run') },
          {
            title: 'Kept of a run that succeeded',
            cell: ({ history }) => HISTORIES.find(({ value }) => value === history)?.label,
          },
        ]}
        actions={(workflow) => (
          <>
            <IconButton label="Edit" icon={IconPencil} onClick={() => setEditing(workflow)} />
            <IconButton label="Clean up" icon={IconEraser} onClick={() => onCleanUp(workflow)} />
          </>
        )}
      />
      {editing && (
        <RulesDialog workflow={editing} settings={settings} onClose={() => setEditing(undefined)} />
      )}
    </>
  );
}
