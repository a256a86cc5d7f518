import { Anchor, Stack, Text } from '@mantine/core';
import { IconPlugConnected } from '@tabler/icons-react';
import { useState } from 'react';
import { Link } from 'react-router';
import { useSession } from '../../api/session';
import { DataTable, type Column } from '../../ui/DataTable';
import { PageHeader } from '../../ui/PageHeader';
import { EmptyState, QueryState } from '../../ui/states';
import { NewButton } from '../../ui/NewButton';
import { SearchInput } from '../../ui/SearchInput';
import { usePaged } from '../../ui/usePaged';
import { routeOf, useConnectionList, useConnectionTypes } from './api';
import { ConnectionDialog } from './ConnectionDialog';
import { HealthBadge } from './HealthBadge';
import { addressOf, matches, type Connection } from './model';

export function ConnectionsPage() {
  const { can } = useSession();
  const list = useConnectionList();
  const types = useConnectionTypes().data;
  const [adding, setAdding] = useState(false);
  const [search, setSearch] = useState('');
  const titleOf = ({ type }: Connection) => types?.find((one) => one.type === type)?.title ?? type;
  const { rows, paging } = usePaged(
    (list.data ?? []).filter((one) =>
      matches(search, one.name, one.id, titleOf(one), addressOf(one)),
    ),
  );

  const columns: Column<Connection>[] = [
    {
      title: 'Name',
      cell: ({ id, name, fault, health }) => (
        <>
          <Anchor component={Link} to={routeOf(id)} size="sm" fw={500}>
            {name}
          </Anchor>
          <Text size="xs" c="dimmed" lineClamp={1}>
            {fault ?? (health.state === 'down' ? health.lastError : null)}
          </Text>
        </>
      ),
    },
    { title: 'Health', width: 130, cell: (one) => <HealthBadge {...one} /> },
    { title: 'Type', width: 130, cell: titleOf },
    { title: 'Address', width: 240, cell: addressOf },
    { title: 'Writes', width: 110, cell: (one) => (one.writable ? 'Allowed' : 'Read-only') },
    { title: 'Functions', width: 90, cell: (one) => one.functions.length.toLocaleString('en') },
  ];

  return (
    <>
      <PageHeader
        title="Connections"
        description="The PLCs, brokers and file shares that workflows use."
      >
        {can('admin') && <NewButton onClick={() => setAdding(true)}>Add connection</NewButton>}
      </PageHeader>
      <QueryState query={list}>
        {(all) => (
          <Stack gap="sm">
            {all.length > 0 && <SearchInput label="Search connections" onSearch={setSearch} />}
            <DataTable
              label="Connections"
              rows={rows}
              rowKey={(one) => one.id}
              columns={columns}
              empty={
                all.length > 0 ? (
                  <EmptyState title="No connection fits this search" />
                ) : (
                  <EmptyState icon={IconPlugConnected} title="No connections yet">
                    A connection says where a device is, and holds the reads and writes that
                    workflows may make there.{!can('admin') && ' An admin can add one.'}
                  </EmptyState>
                )
              }
            />
            {paging}
          </Stack>
        )}
      </QueryState>
      {adding && <ConnectionDialog onClose={() => setAdding(false)} />}
    </>
  );
}
