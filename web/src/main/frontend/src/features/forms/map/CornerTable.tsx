import { Group, Stack, Text, TextInput } from '@mantine/core';
import { IconPlus, IconX } from '@tabler/icons-react';
import { useRef, useState, type KeyboardEvent } from 'react';
import { IconButton } from '../../../ui/IconButton';
import { useDraft } from '../useDraft';
import { LIMITS, readDegrees, readPoint, type Point } from './geo';

const AXES = [
  ['lat', 'Latitude'],
  ['lng', 'Longitude'],
] as const;

function faultOf(text: string, axis: keyof Point): string | undefined {
  const most = LIMITS[axis];
  return readDegrees(text, most) === undefined ? `From -${most} to ${most}` : undefined;
}

interface CornerTableProps {
  corners: Point[];
  onChange?: (corners: Point[]) => void;
}

/** The corners as numbers, for those who have coordinates or no mouse. */
export function CornerTable({ corners, onChange }: CornerTableProps) {
  return (
    <Stack gap={4}>
      <Stack gap={4} mah={220} style={{ overflowY: 'auto' }}>
        {corners.map((corner, index) => (
          <Group key={index} gap={6} wrap="nowrap" align="flex-start">
            <Text size="xs" c="dimmed" w={18} ta="right" mt={7}>
              {index + 1}
            </Text>
            {AXES.map(([axis, name]) => (
              <Degrees
                key={axis}
                label={`${name} ${index + 1}`}
                axis={axis}
                value={corner[axis]}
                onChange={
                  onChange &&
                  ((degrees) => onChange(corners.with(index, { ...corner, [axis]: degrees })))
                }
              />
            ))}
            {onChange && (
              <IconButton
                label={`Remove corner ${index + 1}`}
                icon={IconX}
                onClick={() => onChange(corners.toSpliced(index, 1))}
              />
            )}
          </Group>
        ))}
      </Stack>
      {onChange && <NewCorner onAdd={(corner) => onChange([...corners, corner])} />}
    </Stack>
  );
}

interface DegreesProps {
  label: string;
  axis: keyof Point;
  value: number;
  onChange?: (degrees: number) => void;
}

function Degrees({ label, axis, value, onChange }: DegreesProps) {
  const [text, keep] = useDraft(value, String);
  return (
    <TextInput
      aria-label={label}
      size="xs"
      flex={1}
      readOnly={!onChange}
      error={faultOf(text, axis)}
      value={text}
      onChange={({ target }) => {
        const degrees = readDegrees(target.value, LIMITS[axis]);
        keep(target.value, degrees ?? value);
        if (degrees !== undefined) onChange?.(degrees);
      }}
    />
  );
}

function NewCorner({ onAdd }: { onAdd: (corner: Point) => void }) {
  const [typed, setTyped] = useState({ lat: '', lng: '' });
  const first = useRef<HTMLInputElement>(null);
  const corner = readPoint(typed);
  const add = () => {
    if (!corner) return;
    onAdd(corner);
    setTyped({ lat: '', lng: '' });
    first.current?.focus();
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    add();
  };
  return (
    <Group gap={6} wrap="nowrap" align="flex-start" pl={24}>
      {AXES.map(([axis, name]) => (
        <TextInput
          key={axis}
          ref={axis === 'lat' ? first : undefined}
          aria-label={`New ${name.toLowerCase()}`}
          placeholder={name}
          size="xs"
          flex={1}
          error={/\d/.test(typed[axis]) && faultOf(typed[axis], axis)}
          value={typed[axis]}
          onChange={({ target }) => setTyped({ ...typed, [axis]: target.value })}
          onKeyDown={onKeyDown}
        />
      ))}
      <IconButton label="Add corner" icon={IconPlus} disabled={!corner} onClick={add} />
    </Group>
  );
}
