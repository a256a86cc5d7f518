import { Group, SegmentedControl, Stack, Text } from '@mantine/core';
import { useState } from 'react';
import { isJsonObject, previewJson } from '../../api/json';
import { formatTime } from '../../ui/format';
import { SearchInput } from '../../ui/SearchInput';
import { StatusBadge } from '../../ui/StatusBadge';
import { usePaged } from '../../ui/usePaged';
import { shortValue } from '../canvas/shortValue';
import type { LogEntry } from './model';
import { itemOf } from './timeline';

const LEVELS = ['debug', 'info', 'warning', 'error'];

interface Props {
  logs: LogEntry[];
  /** The nodes' labels by id, where the entries come from several. */
  labels?: Map<string, string>;
}

export function LogLines({ logs, labels }: Props) {
  const { rows, paging } = usePaged(logs);
  if (logs.length === 0) {
    return (
      <Text size="sm" c="dimmed">
        No log entries.
      </Text>
    );
  }
  return (
    <Stack gap="xs" role="log" aria-label="Log">
      {rows.map((entry, index) => {
        const details = previewJson(entry.context, 2000);
        return (
          <Group key={index} gap="sm" wrap="nowrap" align="baseline">
            <Text size="xs" c="dimmed" ff="monospace" flex="none" title={entry.created_at}>
              {formatTime(entry.created_at, true).slice(labels ? 0 : 11)}
            </Text>
            <Group w={72} flex="none">
              <StatusBadge status={entry.level} />
            </Group>
            {labels && (
              <Text size="sm" w={170} flex="none" truncate>
                {labels.get(entry.node_id) ?? entry.node_id}
                {itemOf(entry) && `, item ${itemOf(entry)}`}
              </Text>
            )}
            <Text size="sm" style={{ overflowWrap: 'anywhere', whiteSpace: 'pre-wrap' }}>
              {entry.message}
              {details !== '{}' && (
                <Text span display="block" size="xs" c="dimmed">
                  {isJsonObject(entry.context) ? shortValue(details) : details}
                </Text>
              )}
            </Text>
          </Group>
        );
      })}
      {paging}
    </Stack>
  );
}

/** A whole run's log, with a search and a least level. */
export function RunLog({ logs, labels }: Props) {
  const [least, setLeast] = useState('debug');
  const [search, setSearch] = useState('');
  const shown = logs.filter(
    ({ level, message }) =>
      LEVELS.indexOf(level) >= LEVELS.indexOf(least) &&
      message.toLowerCase().includes(search.toLowerCase()),
  );
  return (
    <Stack>
      <Group>
        <SearchInput label="Search the log" onSearch={setSearch} />
        <SegmentedControl
          aria-label="Level"
          value={least}
          onChange={setLeast}
          data={[
            { value: 'debug', label: 'All' },
            { value: 'warning', label: 'Warnings and errors' },
            { value: 'error', label: 'Errors' },
          ]}
        />
      </Group>
      <LogLines logs={shown} labels={labels} />
    </Stack>
  );
}
