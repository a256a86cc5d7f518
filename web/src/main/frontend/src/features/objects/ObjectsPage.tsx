import { Badge, Button, Group, SegmentedControl, Select, Text } from '@mantine/core';
import { useSetState } from '@mantine/hooks';
import { IconActivity, IconMapPin, IconPencil, IconPolygon, IconTrash } from '@tabler/icons-react';
import { useState } from 'react';
import { path } from '../../api/client';
import { previewJson } from '../../api/json';
import { useSession } from '../../api/session';
import { countOf } from '../../ui/format';
import { IconButton } from '../../ui/IconButton';
import { NewButton } from '../../ui/NewButton';
import { PagedTable } from '../../ui/PagedTable';
import { PageHeader } from '../../ui/PageHeader';
import { SearchInput } from '../../ui/SearchInput';
import type { Column } from '../../ui/DataTable';
import { EmptyState } from '../../ui/states';
import { Time } from '../../ui/Time';
import { useDelete } from '../../ui/useAction';
import { outlineOf, titleOf, ZONE_TYPE, type TrackedObject } from './model';
import { ObjectDialog } from './ObjectDialog';
import { ObjectMap } from './ObjectMap';
import { useGroupNames, type Grouping } from './queries';
import { StateDialog } from './StateDialog';

function placeOf(object: TrackedObject): string {
  const { position, type } = object;
  if (type === ZONE_TYPE) return countOf(outlineOf(object).length, 'corner');
  return position ? `${position.latitude.toFixed(5)}, ${position.longitude.toFixed(5)}` : '–';
}

const COLUMNS: Column<TrackedObject>[] = [
  {
    title: 'Object',
    cell: (object) => (
      <>
        {titleOf(object)}
        {titleOf(object) !== object.id && (
          <Text size="xs" c="dimmed">
            {object.id}
          </Text>
        )}
      </>
    ),
  },
  { title: 'Type', cell: ({ type }) => type },
  { title: 'Domain', cell: ({ domain }) => domain },
  {
    title: 'Tags',
    cell: ({ tags }) => (
      <Group gap={4} maw={160}>
        {tags.map((tag) => (
          <Badge key={tag} color="gray">
            {tag}
          </Badge>
        ))}
      </Group>
    ),
  },
  { title: 'State', cell: ({ state }) => previewJson(state ?? '', 24) },
  { title: 'Place', cell: placeOf },
  { title: 'Reported', cell: (object) => <Time value={object.state_updated_at} /> },
];

export function ObjectsPage() {
  const { can } = useSession();
  const [view, setView] = useState('List');
  const [filter, narrow] = useSetState({ search: '', type: '', domain: '', tag: '' });
  const [editing, setEditing] = useState<{ object?: TrackedObject; type?: string }>();
  const [inspected, setInspected] = useState<TrackedObject>();
  const remove = useDelete();
  const empty = Object.values(filter).some(Boolean) ? (
    <EmptyState title="Nothing matches" />
  ) : (
    <EmptyState icon={IconMapPin} title="No objects yet">
      Add the vehicles and machines that workflows keep track of, and draw the zones that they enter
      and leave.
    </EmptyState>
  );
  return (
    <>
      <PageHeader
        title="Objects and zones"
        description="What workflows keep track of, each with its latest state."
      >
        {can('editor') && (
          <>
            <Button
              variant="default"
              leftSection={<IconPolygon size={16} />}
              onClick={() => setEditing({ type: ZONE_TYPE })}
            >
              New zone
            </Button>
            <NewButton onClick={() => setEditing({})}>New object</NewButton>
          </>
        )}
      </PageHeader>
      <Group gap="xs" mb="sm">
        <SearchInput label="Search objects" onSearch={(search) => narrow({ search })} />
        <GroupFilter grouping="types" onChange={(type) => narrow({ type })} />
        <GroupFilter grouping="domains" onChange={(domain) => narrow({ domain })} />
        <GroupFilter grouping="tags" onChange={(tag) => narrow({ tag })} />
        <SegmentedControl
          ml="auto"
          aria-label="View"
          data={['List', 'Map']}
          value={view}
          onChange={setView}
        />
      </Group>
      {view === 'Map' ? (
        <ObjectMap filter={filter} />
      ) : (
        <PagedTable
          label="Objects"
          route="/objects"
          filter={filter}
          refreshMillis={5000}
          rowKey={(object) => object.id}
          empty={empty}
          columns={COLUMNS}
          actions={(object) => (
            <>
              <IconButton label="State" icon={IconActivity} onClick={() => setInspected(object)} />
              {can('editor') && (
                <>
                  <IconButton
                    label="Edit"
                    icon={IconPencil}
                    onClick={() => setEditing({ object })}
                  />
                  <IconButton
                    label="Delete"
                    icon={IconTrash}
                    onClick={() =>
                      remove(
                        titleOf(object),
                        path`/objects/${object.id}`,
                        'Its state goes with it, and workflows no longer find it.',
                      )
                    }
                  />
                </>
              )}
            </>
          )}
        />
      )}
      {editing && <ObjectDialog {...editing} onClose={() => setEditing(undefined)} />}
      {inspected && <StateDialog object={inspected} onClose={() => setInspected(undefined)} />}
    </>
  );
}

function GroupFilter({
  grouping,
  onChange,
}: {
  grouping: Grouping;
  onChange: (name: string) => void;
}) {
  return (
    <Select
      aria-label={`Filter by ${grouping}`}
      placeholder={`All ${grouping}`}
      w={160}
      searchable
      clearable
      limit={100}
      nothingFoundMessage="None in use"
      data={useGroupNames(grouping)}
      onChange={(name) => onChange(name ?? '')}
    />
  );
}
