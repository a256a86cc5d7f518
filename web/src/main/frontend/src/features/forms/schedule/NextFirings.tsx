import { Stack, Text } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { api } from '../../../api/client';
import { parseJson, stringifyJson } from '../../../api/json';
import type { FieldProblem } from '../../../api/problem';
import { useSession } from '../../../api/session';
import classes from '../fields/fields.module.css';
import { useFormScope } from '../FormScope';
import { asRecord, asText, fieldOf } from '../record';
import { formatFiring } from './firing';

interface Preview {
  times: string[];
  warning?: string;
  zone?: string;
}

async function preview(written: string, type: string | undefined, check: boolean) {
  const data = asRecord(parseJson(written));
  // Checking answers 200 either way, so half-typed input leaves no failed requests behind.
  if (check) {
    const document = { title: 'Preview', nodes: [{ id: 'schedule', type, data }], edges: [] };
    const { errors } = await api.post<{ errors: FieldProblem[] }>('/drafts/validate', { document });
    if (errors[0]) return { times: [], warning: errors[0].message };
  }
  const { times, warning } = await api.post<Preview>('/schedules/preview', data);
  const isCron = fieldOf(data, 'scheduleType') === 'cron';
  const zone = isCron ? asText(data.timezone).trim() || 'UTC' : undefined;
  return { times, warning, zone };
}

/** When the form's schedule would fire, by the server's own reckoning. */
export function NextFirings() {
  const { root, nodeType } = useFormScope();
  const mayCheck = useSession().can('editor');
  const [settled] = useDebouncedValue(stringifyJson(root), 300);
  const { data, error } = useQuery<Preview>({
    queryKey: ['firings', settled],
    queryFn: () => preview(settled, nodeType, mayCheck),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const warning = error?.message ?? data?.warning;
  const withMillis = fieldOf(root, 'intervalUnit') === 'milliseconds' && !data?.zone;
  return (
    <Stack className={classes.card} role="group" aria-label="Next firings" gap={2} pt={8}>
      <Text size="xs" fw={600} c="dimmed">
        Next firings
        {Boolean(data?.times.length) && (data?.zone ? `, in ${data.zone}` : ', if activated now')}
      </Text>
      {data?.times.map((time) => (
        <Text key={time} component="time" dateTime={time} size="sm" ff="monospace">
          {formatFiring(time, data.zone, withMillis)}
        </Text>
      ))}
      {warning && <Text size="sm">{warning}</Text>}
    </Stack>
  );
}
