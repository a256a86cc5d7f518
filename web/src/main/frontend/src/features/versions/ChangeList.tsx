import { Badge, Group, Text } from '@mantine/core';
import { useMemo } from 'react';
import { previewJson, type Json } from '../../api/json';
import type { WorkflowDocument } from '../workflow/model';
import { changesBetween } from './diff';
import './versions.css';

const KINDS = {
  added: { label: 'Added', color: 'green' },
  removed: { label: 'Removed', color: 'red' },
  changed: { label: 'Changed', color: 'blue' },
};

const shown = (value: Json) => (value === '' ? '(empty)' : previewJson(value, 4000));

export function ChangeList({
  before,
  after,
}: {
  before: WorkflowDocument;
  after: WorkflowDocument;
}) {
  const changes = useMemo(() => changesBetween(before, after), [before, after]);
  if (changes.length === 0)
    return (
      <Text size="sm" c="dimmed">
        Nothing differs, unless it is a secret. Those are never shown.
      </Text>
    );
  return (
    <ul className="changes" aria-label="Changes">
      {changes.map(({ kind, part, name, fields }, index) => (
        <li key={index}>
          <Group gap="xs" wrap="nowrap" align="baseline">
            <Badge color={KINDS[kind].color} w={76} flex="none">
              {KINDS[kind].label}
            </Badge>{' '}
            <Text size="sm" c="dimmed" flex="none">
              {part}
            </Text>{' '}
            <Text size="sm" fw={500}>
              {name}
            </Text>
          </Group>
          {fields.map(({ path, before: old, after: now }) => (
            <div className="changed-field" key={path}>
              <span>{path}</span>
              {old !== undefined && <del>{shown(old)}</del>}
              {now !== undefined && <ins>{shown(now)}</ins>}
            </div>
          ))}
        </li>
      ))}
    </ul>
  );
}
