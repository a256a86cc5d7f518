import { Alert, Badge, Button, Paper, Stack, Tabs, Text } from '@mantine/core';
import { IconPlugConnected, IconSettings, IconTrash } from '@tabler/icons-react';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { useState } from 'react';
import { useNavigate, useParams, useSearchParams } from 'react-router';
import { api } from '../../api/client';
import { useSession } from '../../api/session';
import { confirm, deletion } from '../../ui/confirm';
import { FactRow } from '../../ui/FactRow';
import { formatDuration } from '../../ui/format';
import { IconButton } from '../../ui/IconButton';
import { PageHeader } from '../../ui/PageHeader';
import { ErrorAlert, QueryState } from '../../ui/states';
import { Time } from '../../ui/Time';
import {
  routeOf,
  useConnection,
  useConnectionMutation,
  useConnectionTypes,
  useHealth,
} from './api';
import { Browse } from './Browse';
import { browserOf } from './browsers';
import { ConnectionDialog } from './ConnectionDialog';
import { Functions } from './Functions';
import { HealthBadge } from './HealthBadge';
import { LiveValues, readsValues } from './LiveValues';
import {
  addressOf,
  type Connection,
  type ConnectionType,
  type Health,
  type TestResult,
} from './model';
import { TestOutcome } from './TestOutcome';
import { TrustButton } from './TrustButton';

const BACK = { to: '/connections', label: 'Connections' };

export function ConnectionPage() {
  const { id = '' } = useParams();
  const query = useConnection(id);
  return (
    <>
      {!query.data && <PageHeader title={id} back={BACK} />}
      <QueryState query={query}>{(loaded) => <Profile key={id} connection={loaded} />}</QueryState>
    </>
  );
}

function Profile({ connection }: { connection: Connection }) {
  const { can } = useSession();
  const navigate = useNavigate();
  const queries = useQueryClient();
  const types = useConnectionTypes();
  const type = types.data?.find((one) => one.type === connection.type);
  const [editing, setEditing] = useState(false);
  const route = routeOf(connection.id);
  const test = useConnectionMutation(() => api.post<TestResult>(`${route}/test`, {}));
  const remove = useMutation({
    mutationFn: () => api.delete(route),
    onSuccess: async () => {
      await navigate(BACK.to);
      void queries.invalidateQueries({ queryKey: ['connections', 'list'] });
    },
  });
  const health = useHealth(connection, remove.isIdle || remove.isError);

  async function askToRemove() {
    const consequence =
      'Its functions go with it. It cannot be deleted while an active workflow uses it.';
    if (await confirm(deletion(connection.name, consequence))) remove.mutate();
  }

  return (
    <>
      <PageHeader
        title={connection.name}
        back={BACK}
        description={connection.description}
        badge={
          <>
            <HealthBadge health={health} fault={connection.fault} />
            <Badge color={connection.writable ? 'orange' : 'gray'}>
              {connection.writable ? 'Writes allowed' : 'Read-only'}
            </Badge>
          </>
        }
      >
        {can('operator') && !connection.fault && (
          <Button
            variant="default"
            leftSection={<IconPlugConnected size={16} />}
            loading={test.isPending}
            onClick={() => test.mutate()}
          >
            Test connection
          </Button>
        )}
        {type && (
          <Button
            variant="default"
            leftSection={<IconSettings size={16} />}
            onClick={() => setEditing(true)}
          >
            Settings
          </Button>
        )}
        {can('admin') && (
          <IconButton label="Delete connection" icon={IconTrash} onClick={askToRemove} />
        )}
      </PageHeader>
      <Stack gap="sm">
        <ErrorAlert error={remove.error ?? test.error ?? types.error} />
        {connection.fault && (
          <Alert color="red" title="This connection cannot be used">
            {connection.fault}
          </Alert>
        )}
        <Condition connection={connection} health={health} typeTitle={type?.title} />
        {test.data && (
          <TestOutcome result={test.data} onClose={test.reset}>
            {!test.data.success && can('admin') && (
              <TrustButton
                connection={connection}
                message={test.data.error.message}
                onTrusted={() => test.mutate()}
              />
            )}
          </TestOutcome>
        )}
        {type && <Sections connection={connection} type={type} />}
      </Stack>
      {editing && <ConnectionDialog saved={connection} onClose={() => setEditing(false)} />}
    </>
  );
}

function Condition(props: { connection: Connection; health: Health; typeTitle?: string }) {
  const { connection, health, typeTitle } = props;
  return (
    <Paper withBorder px="md" py="sm" component="section" aria-label="Health">
      <FactRow
        facts={{
          Type: typeTitle ?? connection.type,
          Id: connection.id,
          Address: addressOf(connection),
          'Last answer': <Time value={health.lastSuccessAt} />,
          Latency: health.latencyMs == null ? '–' : formatDuration(Number(health.latencyMs)),
          Calls: health.calls.toLocaleString('en'),
          Failures: health.failures.toLocaleString('en'),
        }}
      />
      {health.lastError && (
        <Text size="xs" mt="xs" c={health.state === 'down' ? 'red' : 'dimmed'}>
          Last error, <Time value={health.lastErrorAt} />: {health.lastError}
        </Text>
      )}
    </Paper>
  );
}

function Sections(props: { connection: Connection; type: ConnectionType }) {
  const { connection, type } = props;
  const { can } = useSession();
  const [search, setSearch] = useSearchParams();
  const live = !connection.fault && can('operator') && type.functions.some(readsValues);
  const browser = !connection.fault && can('admin') && browserOf(type);
  const asked = search.get('tab');
  const offered = (asked === 'live' && live) || (asked === 'browse' && browser);
  return (
    <Tabs
      value={offered ? asked : 'functions'}
      onChange={(tab) => setSearch({ tab: tab ?? '' }, { replace: true })}
      keepMounted={false}
    >
      <Tabs.List mb="sm">
        <Tabs.Tab value="functions">
          Functions ({connection.functions.length.toLocaleString('en')})
        </Tabs.Tab>
        {live && <Tabs.Tab value="live">Live values</Tabs.Tab>}
        {browser && <Tabs.Tab value="browse">Browse</Tabs.Tab>}
      </Tabs.List>
      <Tabs.Panel value="functions">
        <Functions {...props} />
      </Tabs.Panel>
      <Tabs.Panel value="live">
        <LiveValues {...props} />
      </Tabs.Panel>
      <Tabs.Panel value="browse">{browser && <Browse {...props} browser={browser} />}</Tabs.Panel>
    </Tabs>
  );
}
