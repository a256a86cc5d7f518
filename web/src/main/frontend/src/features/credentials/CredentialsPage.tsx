import { IconHistory, IconKey, IconPencil, IconTrash } from '@tabler/icons-react';
import { useState } from 'react';
import { path } from '../../api/client';
import { previewJson } from '../../api/json';
import { FormDialog } from '../../ui/FormDialog';
import { IconButton } from '../../ui/IconButton';
import { NewButton } from '../../ui/NewButton';
import { PagedTable } from '../../ui/PagedTable';
import { PageHeader } from '../../ui/PageHeader';
import { SearchInput } from '../../ui/SearchInput';
import { EmptyState } from '../../ui/states';
import { Time } from '../../ui/Time';
import { useDelete } from '../../ui/useAction';
import { CredentialDialog } from './CredentialDialog';
import { typeLabel, type Credential } from './model';
import { Uses } from './Uses';

function hostsOf({ allowedHosts, config }: Credential): string {
  return allowedHosts?.join(', ') || previewJson(config.host ?? '');
}

export function CredentialsPage() {
  const [search, setSearch] = useState('');
  const [editing, setEditing] = useState<{ credential?: Credential }>();
  const [usesOf, setUsesOf] = useState<string>();
  const remove = useDelete();
  return (
    <>
      <PageHeader
        title="Credentials"
        description="Secrets that nodes use by their id. They are stored encrypted, and never shown again."
      >
        <SearchInput label="Search credentials" onSearch={setSearch} />
        <NewButton onClick={() => setEditing({})}>New credential</NewButton>
      </PageHeader>
      <PagedTable<Credential>
        label="Credentials"
        route="/credentials"
        search={search}
        searchIn={(credential) => [credential.id, credential.name, hostsOf(credential)]}
        rowKey={(credential) => credential.id}
        empty={
          <EmptyState icon={IconKey} title="No credentials yet">
            Add one for each web service, mail server or database that workflows sign in to.
          </EmptyState>
        }
        columns={[
          { title: 'Id', cell: ({ id }) => id },
          { title: 'Name', cell: ({ name }) => name },
          { title: 'Type', cell: ({ type }) => typeLabel(type) },
          { title: 'Goes to', cell: hostsOf },
          {
            title: 'Changed',
            cell: ({ updatedAt, updatedBy }) => (
              <>
                <Time value={updatedAt} /> by {updatedBy}
              </>
            ),
          },
        ]}
        actions={(credential) => (
          <>
            <IconButton
              label="Show uses"
              icon={IconHistory}
              onClick={() => setUsesOf(credential.id)}
            />
            <IconButton label="Edit" icon={IconPencil} onClick={() => setEditing({ credential })} />
            <IconButton
              label="Delete"
              icon={IconTrash}
              onClick={() =>
                remove(
                  credential.id,
                  path`/credentials/${credential.id}`,
                  'Its secret is lost, and every node that names it fails until there is another with this id.',
                )
              }
            />
          </>
        )}
      />
      {editing && <CredentialDialog {...editing} onClose={() => setEditing(undefined)} />}
      {usesOf && (
        <FormDialog title={`Uses of ${usesOf}`} size={960} onClose={() => setUsesOf(undefined)}>
          {() => <Uses credentialId={usesOf} />}
        </FormDialog>
      )}
    </>
  );
}
