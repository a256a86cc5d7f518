import { Autocomplete, Group, Input, TagsInput } from '@mantine/core';
import { useSetState } from '@mantine/hooks';
import { useRef, useState } from 'react';
import { api, path } from '../../api/client';
import { requireUnused } from '../../api/requireUnused';
import { FormDialog } from '../../ui/FormDialog';
import { IdAndName } from '../../ui/IdAndName';
import { PolygonEditor } from '../forms/editors/PolygonEditor';
import type { Point } from '../forms/map/geo';
import { drawingOf, outlineOf, ZONE_TYPE, type TrackedObject } from './model';
import { reportState, useGroupNames, useObjectsForMap } from './queries';

interface ObjectDialogProps {
  object?: TrackedObject;
  /** The type of a new one. */
  type?: string;
  onClose: () => void;
}

export function ObjectDialog({ object, type = '', onClose }: ObjectDialogProps) {
  const [form, set] = useSetState({
    id: object?.id ?? '',
    name: object?.name ?? '',
    type: object?.type ?? type,
    domain: object?.domain ?? '',
    tags: object?.tags ?? [],
  });
  const [drawn, setDrawn] = useState<Point[]>();
  // Saving takes two requests. If the second fails, the id is already this dialog's own.
  const ownId = useRef(object?.id);
  const [types, domains, tags] = [
    useGroupNames('types'),
    useGroupNames('domains'),
    useGroupNames('tags'),
  ];
  const isZone = form.type === ZONE_TYPE;
  const save = async () => {
    const { id: typedId, ...description } = form;
    const id = object?.id ?? typedId.trim();
    if (isZone && drawn && drawn.length < 3)
      throw new Error('An outline needs at least three corners');
    if (id !== ownId.current) await requireUnused('/objects', 'id', id, { search: id });
    const saved = await api.put<TrackedObject>(path`/objects/${id}`, description);
    ownId.current = id;
    if (isZone && drawn) {
      const points = drawn.map(({ lat, lng }) => ({ lat, lng }));
      await reportState(id, {
        state: saved.state,
        additional_properties: { ...saved.additional_properties, points },
      });
    }
  };
  return (
    <FormDialog
      title={object ? `Edit ${object.id}` : `New ${isZone ? 'zone' : 'object'}`}
      size={isZone ? 860 : 'lg'}
      fields={Object.keys(form)}
      dirty={!!drawn}
      onSubmit={save}
      onClose={onClose}
    >
      {(faults) => (
        <>
          <IdAndName isNew={!object} value={form} faults={faults} onChange={set} />
          <Group grow align="flex-start">
            <Autocomplete
              label="Type"
              data={[...new Set([...types, ZONE_TYPE])]}
              value={form.type}
              error={faults.of('type')}
              onChange={(type) => set({ type })}
            />
            <Autocomplete
              label="Domain"
              data={domains}
              value={form.domain}
              error={faults.of('domain')}
              onChange={(domain) => set({ domain })}
            />
            <TagsInput
              label="Tags"
              data={tags}
              value={form.tags}
              error={faults.of('tags')}
              onChange={(tags) => set({ tags })}
            />
          </Group>
          {isZone && (
            <Outline
              ownId={object?.id}
              points={drawn ?? (object ? outlineOf(object) : [])}
              onChange={setDrawn}
            />
          )}
        </>
      )}
    </FormDialog>
  );
}

interface OutlineProps {
  ownId?: string;
  points: Point[];
  onChange: (points: Point[]) => void;
}

/** The other objects and zones are the landmarks, since the map has no tiles. */
function Outline({ ownId, points, onChange }: OutlineProps) {
  const all = useObjectsForMap({});
  const others = all.data?.items.filter(({ id }) => id !== ownId) ?? [];
  return (
    <div>
      <Input.Label>Outline</Input.Label>
      <PolygonEditor value={points} height={320} onChange={onChange} {...drawingOf(others)} />
    </div>
  );
}
