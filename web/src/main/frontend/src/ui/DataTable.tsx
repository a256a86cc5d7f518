import { Group, Paper, Table, VisuallyHidden } from '@mantine/core';
import type { Key, ReactNode } from 'react';

export interface Column<Row> {
  title: string;
  cell: (row: Row) => ReactNode;
  width?: number | string;
}

export interface DataTableProps<Row> {
  label: string;
  rows: Row[];
  rowKey: (row: Row) => Key;
  columns: Column<Row>[];
  /** Buttons at the end of a row. */
  actions?: (row: Row) => ReactNode;
  /** Shown in place of a table without rows. */
  empty: ReactNode;
}

export function DataTable<Row>({
  label,
  rows,
  rowKey,
  columns,
  actions,
  empty,
}: DataTableProps<Row>) {
  if (rows.length === 0) return <Paper withBorder>{empty}</Paper>;
  return (
    <Paper withBorder style={{ overflowX: 'auto' }}>
      <Table aria-label={label} highlightOnHover>
        <Table.Thead>
          <Table.Tr>
            {columns.map(({ title, width }) => (
              <Table.Th key={title} w={width}>
                {title}
              </Table.Th>
            ))}
            {actions && (
              <Table.Th w={1}>
                <VisuallyHidden>Actions</VisuallyHidden>
              </Table.Th>
            )}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.map((row) => (
            <Table.Tr key={rowKey(row)}>
              {columns.map(({ title, cell }) => (
                <Table.Td key={title} style={{ overflowWrap: 'anywhere' }}>
                  {cell(row)}
                </Table.Td>
              ))}
              {actions && (
                <Table.Td py={0}>
                  <Group gap={4} justify="flex-end" wrap="nowrap">
                    {actions(row)}
                  </Group>
                </Table.Td>
              )}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Paper>
  );
}
