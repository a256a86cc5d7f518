import { IconSearch } from '@tabler/icons-react';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { ALL, api, apiUrl, type Page, type Query } from '../api/client';
import { DataTable, type DataTableProps } from './DataTable';
import { pageQuery, Paging } from './Paging';
import { EmptyState, QueryState } from './states';

interface PagedTableProps<Row> extends Omit<DataTableProps<Row>, 'rows'> {
  route: string;
  filter?: Query;
  /**
   * For a short list whose route cannot search: it is loaded whole, and the rows stay that have
   * `search` in one of these texts. A row without texts is never shown.
   */
  searchIn?: (row: Row) => (string | null | undefined)[];
  search?: string;
  refreshMillis?: number;
}

/** A list route as a table, with its paging, loading and error states. */
export function PagedTable<Row>(props: PagedTableProps<Row>) {
  const { route, filter, searchIn, search = '', refreshMillis, empty, ...table } = props;
  const list = `${apiUrl(route, filter)} ${search}`;
  const [turned, setTurned] = useState({ list, page: 1 });
  const page = turned.list === list ? turned.page : 1;
  const { offset, limit } = pageQuery(page);
  const query = { ...filter, ...(searchIn ? ALL : { offset, limit }) };
  const wanted = search.toLowerCase();
  const rows = useQuery({
    queryKey: ['table', route, query],
    queryFn: () => api.get<Page<Row>>(route, { query }),
    select: (loaded) => {
      if (!searchIn) return loaded;
      const found = loaded.items.filter((row) =>
        searchIn(row).some((text) => text?.toLowerCase().includes(wanted)),
      );
      return { items: found.slice(offset, offset + limit), total: found.length };
    },
    placeholderData: keepPreviousData,
    refetchInterval: refreshMillis,
  });
  const nothing = search ? <EmptyState icon={IconSearch} title="Nothing matches" /> : empty;
  return (
    <QueryState query={rows}>
      {({ items, total }) => (
        <>
          <DataTable rows={items} empty={nothing} {...table} />
          <Paging page={page} total={total} onChange={(to) => setTurned({ list, page: to })} />
        </>
      )}
    </QueryState>
  );
}
