import { Anchor, Badge, Button, Group, Modal, Stack, Text } from '@mantine/core';
import { IconCopy, IconFileImport, IconFunction, IconTrash } from '@tabler/icons-react';
import { useState } from 'react';
import { useSession } from '../../api/session';
import { confirm, deletion } from '../../ui/confirm';
import { DataTable, type Column } from '../../ui/DataTable';
import { IconButton } from '../../ui/IconButton';
import { notifyError } from '../../ui/notify';
import { EmptyState } from '../../ui/states';
import { NewButton } from '../../ui/NewButton';
import { SearchInput } from '../../ui/SearchInput';
import { usePaged } from '../../ui/usePaged';
import { updateConnection, useConnectionMutation } from './api';
import { FunctionDialog } from './FunctionDialog';
import { FunctionTest } from './FunctionTest';
import { ImportDialog } from './ImportDialog';
import {
  functionTypeOf,
  isSubscription,
  matches,
  nameOf,
  type Connection,
  type ConnectionType,
  type SavedFunction,
} from './model';
import { testFacts } from './testInputs';

export function Functions({ connection, type }: { connection: Connection; type: ConnectionType }) {
  const { can } = useSession();
  const [search, setSearch] = useState('');
  const [editing, setEditing] = useState<{ start: Partial<SavedFunction>; isNew: boolean }>();
  const [testing, setTesting] = useState<SavedFunction>();
  const [importing, setImporting] = useState(false);
  const { rows, paging } = usePaged(
    connection.functions.filter((one) => matches(search, one.id, one.name, one.description)),
  );
  const remove = useConnectionMutation((removed: string) =>
    updateConnection(connection.id, ({ functions }) => ({
      functions: functions.filter(({ id }) => id !== removed),
    })),
  );
  const testedKind = testing && functionTypeOf(type, testing);

  async function askToRemove(saved: SavedFunction) {
    const consequence = 'A node that still uses this function will fail.';
    if (await confirm(deletion(nameOf(saved), consequence)))
      remove.mutate(saved.id, { onError: notifyError });
  }

  function summaryOf(saved: SavedFunction): string {
    const kind = functionTypeOf(type, saved);
    const facts = kind ? testFacts(kind, saved.params ?? {}, {}) : [];
    return facts.map((fact) => fact.join(' ')).join(' · ');
  }

  const columns: Column<SavedFunction>[] = [
    {
      title: 'Name',
      width: '26%',
      cell: (saved) => (
        <>
          <Anchor
            component="button"
            size="sm"
            fw={500}
            ta="left"
            onClick={() => setEditing({ start: saved, isNew: false })}
          >
            {nameOf(saved)}
          </Anchor>
          <Text size="xs" c="dimmed" lineClamp={1}>
            {saved.description}
          </Text>
        </>
      ),
    },
    {
      title: 'Does',
      width: 260,
      cell: (saved) => {
        const kind = functionTypeOf(type, saved);
        return (
          <Group gap="xs">
            {kind?.title ?? saved.type}
            {kind && kind.access !== 'read' && <Badge color="orange">Writes</Badge>}
          </Group>
        );
      },
    },
    {
      title: 'Parameters',
      cell: (saved) => (
        <Text size="sm" c="dimmed" lineClamp={2}>
          {summaryOf(saved)}
        </Text>
      ),
    },
  ];

  function actions(saved: SavedFunction) {
    const kind = functionTypeOf(type, saved);
    return (
      <>
        {kind && !isSubscription(kind) && !connection.fault && (
          <Button
            size="compact-sm"
            variant="subtle"
            aria-label={`Test ${nameOf(saved)}`}
            onClick={() => setTesting(saved)}
          >
            Test
          </Button>
        )}
        {can('admin') && (
          <>
            <IconButton
              label={`Duplicate ${nameOf(saved)}`}
              icon={IconCopy}
              onClick={() => setEditing({ start: { ...saved, id: '', name: '' }, isNew: true })}
            />
            <IconButton
              label={`Delete ${nameOf(saved)}`}
              icon={IconTrash}
              onClick={() => askToRemove(saved)}
            />
          </>
        )}
      </>
    );
  }

  return (
    <Stack gap="sm">
      <Group justify="space-between">
        <SearchInput label="Search functions" onSearch={setSearch} />
        {can('admin') && (
          <Group gap="xs">
            {type.importsPoints && (
              <Button
                variant="default"
                leftSection={<IconFileImport size={16} />}
                onClick={() => setImporting(true)}
              >
                Import CSV
              </Button>
            )}
            <NewButton onClick={() => setEditing({ start: {}, isNew: true })}>
              Add function
            </NewButton>
          </Group>
        )}
      </Group>
      <DataTable
        label="Functions"
        rows={rows}
        rowKey={(saved) => saved.id}
        columns={columns}
        actions={can('editor') ? actions : undefined}
        empty={
          connection.functions.length > 0 ? (
            <EmptyState title="No function fits this search" />
          ) : (
            <EmptyState icon={IconFunction} title="No functions yet">
              A function is one read or write with its address and limits. Nodes choose from them,
              so no workflow needs to know an address.
            </EmptyState>
          )
        }
      />
      {paging}
      {editing && (
        <FunctionDialog
          connection={connection}
          type={type}
          {...editing}
          onClose={() => setEditing(undefined)}
        />
      )}
      {testing && testedKind && (
        <Modal
          opened
          size="lg"
          title={`Test ${nameOf(testing)}`}
          onClose={() => setTesting(undefined)}
        >
          <Text size="sm" c="dimmed" mb="sm" lineClamp={3}>
            {[testedKind.title, summaryOf(testing)].filter(Boolean).join(': ')}
          </Text>
          <FunctionTest connection={connection} kind={testedKind} tested={testing} />
        </Modal>
      )}
      {importing && <ImportDialog connection={connection} onClose={() => setImporting(false)} />}
    </Stack>
  );
}
