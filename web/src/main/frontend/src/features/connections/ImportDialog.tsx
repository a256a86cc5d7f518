import { Alert, Badge, Button, FileInput, Group, Modal, Select, Stack, Text } from '@mantine/core';
import { IconFileSpreadsheet } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { api } from '../../api/client';
import { DataTable } from '../../ui/DataTable';
import { countOf } from '../../ui/format';
import { notifyDone } from '../../ui/notify';
import { ErrorAlert, Loading } from '../../ui/states';
import { usePaged } from '../../ui/usePaged';
import { routeOf, useConnectionMutation } from './api';
import { nameOf, type Connection, type SavedFunction } from './model';

interface PointRow {
  row: number;
  address?: string;
  understoodAs?: string;
  function?: SavedFunction;
  replaces?: boolean;
  error?: string;
}

interface PointList {
  encoding: string;
  encodingAssumed: boolean;
  ignoredColumns: string[];
  rows: PointRow[];
}

interface Upload {
  bytes: Blob;
  encoding: string | null;
}

const ENCODINGS = [
  { value: 'windows-1252', label: 'Western European' },
  { value: 'windows-1250', label: 'Central European' },
  { value: 'windows-1251', label: 'Cyrillic' },
  { value: 'windows-1254', label: 'Turkish' },
  { value: 'windows-31j', label: 'Japanese' },
  { value: 'GB18030', label: 'Chinese' },
  { value: 'x-windows-949', label: 'Korean' },
];

export function ImportDialog(props: { connection: Connection; onClose: () => void }) {
  const { connection, onClose } = props;
  const [file, setFile] = useState<File | null>(null);
  const post = (step: string) => (upload: Upload) =>
    api.post<PointList>(`${routeOf(connection.id)}/points/${step}`, upload.bytes, {
      query: { encoding: upload.encoding },
    });
  const preview = useMutation({ mutationFn: post('preview') });
  const commit = useConnectionMutation(post('import'));
  const [list, upload] = [preview.data, preview.variables];
  const faulty = list?.rows.filter((row) => row.error) ?? [];
  const { rows, paging } = usePaged(
    [...faulty, ...(list?.rows.filter((row) => !row.error) ?? [])],
    8,
  );

  async function choose(chosen: File | null) {
    if (!chosen) return;
    setFile(chosen);
    commit.reset();
    // A copy, so that what is imported is what was shown, even if the file is saved again meanwhile.
    preview.mutate({ bytes: new Blob([await chosen.arrayBuffer()]), encoding: null });
  }

  function imported({ rows: all }: PointList) {
    notifyDone(`Imported ${countOf(all.length, 'function')}`);
    onClose();
  }

  return (
    <Modal opened size={860} title={`Import points into ${connection.name}`} onClose={onClose}>
      <Stack gap="sm">
        <Group align="flex-end" gap="sm">
          <FileInput
            flex={1}
            label="CSV file"
            description="It needs the columns name and address, and may have data type and description. Each row becomes a read function."
            placeholder="Choose a file"
            accept=".csv,.tsv,.txt"
            leftSection={<IconFileSpreadsheet size={16} />}
            // Or else choosing the same file again, once it is mended, would not count as a change.
            fileInputProps={{ onClick: (event) => (event.currentTarget.value = '') }}
            value={file}
            onChange={choose}
          />
          {upload && (list?.encodingAssumed || upload.encoding) && (
            <Select
              label="Characters"
              data={ENCODINGS}
              allowDeselect={false}
              value={upload.encoding ?? 'windows-1252'}
              onChange={(encoding) => preview.mutate({ ...upload, encoding })}
            />
          )}
        </Group>
        <ErrorAlert error={preview.error ?? commit.error} />
        {preview.isPending && <Loading />}
        {faulty.length > 0 && (
          <Alert color="red" py="xs">
            {countOf(faulty.length, 'row')} cannot be read, so nothing is imported. Mend the file
            and choose it again.
          </Alert>
        )}
        {list && (
          <div>
            <DataTable
              label="Rows of the file"
              rows={rows}
              rowKey={({ row }) => row}
              empty={null}
              columns={[
                { title: 'Row', width: 70, cell: ({ row }) => row },
                { title: 'Name', width: 180, cell: (row) => row.function && nameOf(row.function) },
                { title: 'Address', width: 140, cell: (row) => row.address },
                { title: 'Read as', cell: (row) => <Understanding row={row} /> },
              ]}
            />
            {paging}
          </div>
        )}
        <Group justify="flex-end" gap="xs">
          <Text size="sm" c="dimmed" flex={1}>
            {!!list?.ignoredColumns.length && `Columns not used: ${list.ignoredColumns.join(', ')}`}
          </Text>
          <Button variant="default" onClick={onClose}>
            Cancel
          </Button>
          <Button
            disabled={!list || faulty.length > 0}
            loading={commit.isPending}
            onClick={() => upload && commit.mutate(upload, { onSuccess: imported })}
          >
            Import{list && faulty.length === 0 && ` ${countOf(list.rows.length, 'function')}`}
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}

function Understanding({ row }: { row: PointRow }) {
  return (
    <Text component="div" size="sm" c={row.error ? 'red' : undefined}>
      {row.error ?? row.understoodAs}{' '}
      {row.replaces && <Badge color="orange">Replaces a function</Badge>}
    </Text>
  );
}
