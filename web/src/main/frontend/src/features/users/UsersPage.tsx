import { IconPencil, IconTrash } from '@tabler/icons-react';
import { useState } from 'react';
import { path } from '../../api/client';
import { useSession } from '../../api/session';
import { IconButton } from '../../ui/IconButton';
import { NewButton } from '../../ui/NewButton';
import { PagedTable } from '../../ui/PagedTable';
import { PageHeader } from '../../ui/PageHeader';
import { SearchInput } from '../../ui/SearchInput';
import { EmptyState } from '../../ui/states';
import { StatusBadge } from '../../ui/StatusBadge';
import { Time } from '../../ui/Time';
import { useDelete } from '../../ui/useAction';
import { ROLE_TEXTS } from './roles';
import { UserDialog, type User } from './UserDialog';

export function UsersPage() {
  const me = useSession().name;
  const [search, setSearch] = useState('');
  const [editing, setEditing] = useState<{ user?: User }>();
  const remove = useDelete();
  return (
    <>
      <PageHeader title="Users" description="Who may sign in, and what they may do.">
        <SearchInput label="Search users" onSearch={setSearch} />
        <NewButton onClick={() => setEditing({})}>New user</NewButton>
      </PageHeader>
      <PagedTable<User>
        label="Users"
        route="/users"
        search={search}
        searchIn={(user) => [user.name, user.role]}
        rowKey={(user) => user.name}
        empty={<EmptyState title="No users" />}
        columns={[
          { title: 'Name', cell: ({ name }) => (name === me ? `${name} (you)` : name) },
          { title: 'Role', cell: ({ role }) => ROLE_TEXTS[role].label },
          {
            title: 'Signs in with',
            cell: ({ signIn }) => (signIn === 'oidc' ? 'Single sign-on' : 'Password'),
          },
          {
            title: 'Status',
            cell: ({ disabled }) => <StatusBadge status={disabled ? 'disabled' : 'active'} />,
          },
          { title: 'Created', cell: ({ createdAt }) => <Time value={createdAt} /> },
        ]}
        actions={(user) => (
          <>
            <IconButton label="Edit" icon={IconPencil} onClick={() => setEditing({ user })} />
            <IconButton
              label="Delete"
              icon={IconTrash}
              disabled={user.name === me}
              onClick={() =>
                remove(
                  user.name,
                  path`/users/${user.name}`,
                  'Their sessions end, and all their tokens are revoked, also those that machines use for webhooks.',
                )
              }
            />
          </>
        )}
      />
      {editing && <UserDialog user={editing.user} onClose={() => setEditing(undefined)} />}
    </>
  );
}
