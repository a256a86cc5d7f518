import { Alert, Button, Code, Group, Switch } from '@mantine/core';
import { IconTicket, IconTrash } from '@tabler/icons-react';
import { useState } from 'react';
import { api, path } from '../../api/client';
import { useSession, type Role } from '../../api/session';
import { copyText } from '../../ui/clipboard';
import { IconButton } from '../../ui/IconButton';
import { NewButton } from '../../ui/NewButton';
import { PagedTable } from '../../ui/PagedTable';
import { PageHeader } from '../../ui/PageHeader';
import { SearchInput } from '../../ui/SearchInput';
import { EmptyState } from '../../ui/states';
import { Time } from '../../ui/Time';
import { useAction } from '../../ui/useAction';
import { ROLE_TEXTS } from '../users/roles';
import { TokenDialog } from './TokenDialog';

interface Token {
  id: number;
  kind: 'api' | 'hook' | 'session';
  user: string;
  name: string;
  role: Role;
  hook: string | null;
  createdAt: string;
  expiresAt: string | null;
}

function scopeOf({ kind, hook, role }: Token): string {
  if (kind === 'session') return 'Browser session';
  return kind === 'hook' ? `Webhook ${hook}` : `API, as ${ROLE_TEXTS[role].label.toLowerCase()}`;
}

export function TokensPage() {
  const { can } = useSession();
  const [search, setSearch] = useState('');
  const [withSessions, setWithSessions] = useState(false);
  const [creating, setCreating] = useState(false);
  const [issued, setIssued] = useState<string>();
  const act = useAction();
  const revoke = ({ id, name }: Token) =>
    act(
      {
        title: `Revoke ${name}?`,
        message: 'Whatever uses it is refused from now on.',
        confirmLabel: 'Revoke',
        danger: true,
      },
      () => api.delete(path`/tokens/${id}`).then(() => `Revoked ${name}`),
    );
  return (
    <>
      <PageHeader
        title="Tokens"
        description={`What programs and machines sign in with. ${can('admin') ? "These are everyone's." : 'These are yours.'}`}
      >
        <NewButton onClick={() => setCreating(true)}>New token</NewButton>
      </PageHeader>
      {issued && (
        <Alert
          color="green"
          mb="md"
          title="Copy your new token now. It is shown only this once."
          withCloseButton
          closeButtonLabel="Hide the token"
          onClose={() => setIssued(undefined)}
        >
          <Group gap="xs">
            <Code fz="sm" style={{ userSelect: 'all' }}>
              {issued}
            </Code>
            <Button size="xs" variant="default" onClick={() => copyText(issued)}>
              Copy
            </Button>
          </Group>
        </Alert>
      )}
      <Group mb="sm">
        <SearchInput label="Search tokens" onSearch={setSearch} />
        <Switch
          label="Show browser sessions"
          checked={withSessions}
          onChange={(event) => setWithSessions(event.target.checked)}
        />
      </Group>
      <PagedTable<Token>
        label="Tokens"
        route="/tokens"
        search={search}
        searchIn={(token) =>
          withSessions || token.kind !== 'session' ? [token.name, token.user, token.hook] : []
        }
        rowKey={(token) => token.id}
        empty={
          <EmptyState icon={IconTicket} title="No tokens yet">
            A script or a machine needs one to call the API or a webhook.
          </EmptyState>
        }
        columns={[
          { title: 'Name', cell: ({ name }) => name },
          { title: 'User', cell: ({ user }) => user },
          { title: 'Good for', cell: scopeOf },
          { title: 'Created', cell: ({ createdAt }) => <Time value={createdAt} /> },
          {
            title: 'Expires',
            cell: ({ expiresAt }) => (expiresAt ? <Time value={expiresAt} /> : 'Never'),
          },
        ]}
        actions={(token) => (
          <IconButton label="Revoke" icon={IconTrash} onClick={() => revoke(token)} />
        )}
      />
      {creating && <TokenDialog onIssued={setIssued} onClose={() => setCreating(false)} />}
    </>
  );
}
