import { Paper, Text } from '@mantine/core';
import { IconMap } from '@tabler/icons-react';
import type { Query } from '../../api/client';
import { stringifyJson } from '../../api/json';
import { countOf } from '../../ui/format';
import { EmptyState, QueryState } from '../../ui/states';
import { PolygonEditor } from '../forms/editors/PolygonEditor';
import { drawingOf } from './model';
import { useObjectsForMap } from './queries';

export function ObjectMap({ filter }: { filter: Query }) {
  const objects = useObjectsForMap(filter, 5000);
  return (
    <QueryState query={objects}>
      {({ items, total }) => {
        const { markers, outlines } = drawingOf(items);
        if (markers.length + outlines.length === 0) {
          return (
            <Paper withBorder>
              <EmptyState icon={IconMap} title="Nothing to show on the map">
                An object needs a position, and a zone an outline.
              </EmptyState>
            </Paper>
          );
        }
        return (
          <>
            {/* A new key fits the view to what a new filter has found. */}
            <PolygonEditor
              key={stringifyJson(filter)}
              value={[]}
              readOnly
              height={560}
              markers={markers}
              outlines={outlines}
            />
            <Text size="sm" c="dimmed" mt="xs">
              {countOf(markers.length, 'object')} and {countOf(outlines.length, 'zone')}
              {total > items.length && `, of the first ${items.length}. Filter to see the others`}.
            </Text>
          </>
        );
      }}
    </QueryState>
  );
}
