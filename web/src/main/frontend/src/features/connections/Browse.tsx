import { Anchor, Breadcrumbs, Button, Code, Group, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { api } from '../../api/client';
import { isJsonObject } from '../../api/json';
import { DataTable } from '../../ui/DataTable';
import { EmptyState, QueryState } from '../../ui/states';
import { SearchInput } from '../../ui/SearchInput';
import { usePaged } from '../../ui/usePaged';
import { routeOf } from './api';
import type { Browser, Found } from './browsers';
import { FunctionDialog } from './FunctionDialog';
import {
  matches,
  type Connection,
  type ConnectionType,
  type SavedFunction,
  type TestResult,
} from './model';

interface Props {
  connection: Connection;
  type: ConnectionType;
  browser: Browser;
}

/** Walks what the other side offers, and makes a function of what is found. */
export function Browse({ connection, type, browser }: Props) {
  const [trail, setTrail] = useState([{ name: connection.name, place: '' }]);
  const [search, setSearch] = useState('');
  const [adding, setAdding] = useState<SavedFunction>();
  const place = trail.at(-1)?.place ?? '';
  const listing = useQuery({
    queryKey: ['browse', connection.id, connection.config, place],
    queryFn: async () => {
      const result = await api.post<TestResult>(`${routeOf(connection.id)}/functions/test`, {
        type: browser.functionType,
        params: browser.params(place),
      });
      if (!result.success) throw new Error(result.error.message);
      const truncated = isJsonObject(result.data) && result.data.truncated === true;
      return { found: browser.found(result.data), truncated };
    },
  });
  const { rows, paging } = usePaged(
    listing.data?.found.filter((one) => matches(search, one.name, one.place)) ?? [],
  );

  function go(to: typeof trail) {
    if (to.at(-1)?.place !== place) setSearch('');
    setTrail(to);
  }

  const name = (one: Found) =>
    one.opens ? (
      <Anchor component="button" size="sm" ta="left" onClick={() => go([...trail, one])}>
        {one.name}
      </Anchor>
    ) : (
      one.name
    );

  return (
    <Stack gap="sm">
      <Group justify="space-between" wrap="nowrap">
        <Breadcrumbs style={{ flexWrap: 'wrap' }}>
          {trail.map((step, index) => (
            <Anchor
              key={index}
              component="button"
              size="sm"
              onClick={() => go(trail.slice(0, index + 1))}
            >
              {step.name}
            </Anchor>
          ))}
        </Breadcrumbs>
        <SearchInput key={place} label="Search this list" onSearch={setSearch} />
      </Group>
      <QueryState query={listing}>
        {({ found, truncated }) => (
          <>
            <DataTable
              label="Found"
              rows={rows}
              rowKey={(one) => found.indexOf(one)}
              columns={[
                { title: 'Name', cell: name },
                { title: 'Kind', cell: (one) => one.kind },
                { title: 'Address', cell: (one) => <Code>{one.place}</Code> },
              ]}
              actions={({ name: label, reader }) =>
                reader && (
                  <Button
                    size="compact-sm"
                    variant="subtle"
                    aria-label={`Add a read of ${label}`}
                    onClick={() => setAdding(reader)}
                  >
                    Add a read
                  </Button>
                )
              }
              empty={<EmptyState title="Nothing here" />}
            />
            {paging}
            {truncated && (
              <Text size="sm" c="dimmed">
                The server has more than these {found.length.toLocaleString('en')}.
              </Text>
            )}
          </>
        )}
      </QueryState>
      {adding && (
        <FunctionDialog
          connection={connection}
          type={type}
          start={adding}
          isNew
          onClose={() => setAdding(undefined)}
        />
      )}
    </Stack>
  );
}
