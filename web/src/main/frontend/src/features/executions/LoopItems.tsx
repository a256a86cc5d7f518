import { Anchor, Checkbox, Group, NumberInput, Stack, Text } from '@mantine/core';
import { IconChevronLeft, IconChevronRight } from '@tabler/icons-react';
import { useState } from 'react';
import { previewJson } from '../../api/json';
import { DataTable } from '../../ui/DataTable';
import { IconButton } from '../../ui/IconButton';
import { EmptyState } from '../../ui/states';
import { StatusBadge } from '../../ui/StatusBadge';
import { usePaged } from '../../ui/usePaged';
import type { NodeRecord } from './model';
import { itemOf } from './timeline';

interface Props {
  records: NodeRecord[];
  onSelect: (record: NodeRecord) => void;
}

export function ItemStepper({ records, shown, onSelect }: Props & { shown: NodeRecord }) {
  const position = records.indexOf(shown) + 1;
  const [typed, setTyped] = useState<number | string>();
  function go(to: number | string) {
    const record = records[Number(to) - 1];
    if (record) onSelect(record);
  }
  return (
    <Group gap={4} wrap="nowrap">
      <IconButton
        label="Previous item"
        icon={IconChevronLeft}
        disabled={position === 1}
        onClick={() => go(position - 1)}
      />
      <NumberInput
        aria-label="Item"
        size="xs"
        w={68}
        hideControls
        allowDecimal={false}
        min={1}
        max={records.length}
        value={typed ?? position}
        onValueChange={({ value }, { source }) => {
          if (source !== 'event') return;
          setTyped(value);
          go(value);
        }}
        onBlur={() => setTyped(undefined)}
      />
      <Text size="xs" c="dimmed" style={{ whiteSpace: 'nowrap' }}>
        of {records.length.toLocaleString('en')}
      </Text>
      <IconButton
        label="Next item"
        icon={IconChevronRight}
        disabled={position === records.length}
        onClick={() => go(position + 1)}
      />
    </Group>
  );
}

export function ItemTable({ records, onSelect }: Props) {
  const [failedOnly, setFailedOnly] = useState(false);
  const { rows, paging } = usePaged(
    failedOnly ? records.filter((record) => record.status === 'failed') : records,
    10,
  );
  return (
    <Stack gap="xs">
      <Checkbox
        size="xs"
        label="Only those that failed"
        checked={failedOnly}
        onChange={() => setFailedOnly(!failedOnly)}
      />
      <DataTable
        label="Loop items"
        rows={rows}
        rowKey={itemOf}
        empty={<EmptyState title="No item failed" />}
        columns={[
          {
            title: 'Item',
            width: 120,
            cell: (record) => (
              <Anchor component="button" size="sm" onClick={() => onSelect(record)}>
                Item {itemOf(record)}
              </Anchor>
            ),
          },
          { title: 'Status', width: 90, cell: (record) => <StatusBadge status={record.status} /> },
          {
            title: 'Result',
            cell: (record) => (
              <Text size="xs" lineClamp={1}>
                {record.error_message ?? previewJson(record.output)}
              </Text>
            ),
          },
        ]}
      />
      {paging}
    </Stack>
  );
}
