import { Group, Pagination, Text } from '@mantine/core';
import { useEffect } from 'react';

export const PAGE_SIZE = 50;

/** The query parameters of a page, counted from 1. */
export function pageQuery(page: number, size = PAGE_SIZE): { limit: number; offset: number } {
  return { limit: size, offset: (page - 1) * size };
}

interface PagingProps {
  page: number;
  total: number;
  size?: number;
  onChange: (page: number) => void;
}

export function Paging({ page, total, size = PAGE_SIZE, onChange }: PagingProps) {
  const pages = Math.max(1, Math.ceil(total / size));
  useEffect(() => {
    if (page > pages) onChange(pages);
  }, [page, pages, onChange]);
  if (pages === 1) return null;
  const [first, last, all] = [(page - 1) * size + 1, Math.min(page * size, total), total].map(
    (count) => count.toLocaleString('en'),
  );
  return (
    <Group justify="space-between" mt="sm">
      <Text size="sm" c="dimmed">
        {first}–{last} of {all}
      </Text>
      <Pagination
        size="sm"
        total={pages}
        value={page}
        onChange={onChange}
        getControlProps={(control) => ({ 'aria-label': `${control} page` })}
      />
    </Group>
  );
}
