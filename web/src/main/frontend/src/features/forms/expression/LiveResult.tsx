import { Text } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '../../../api/client';
import { parseJson, stringifyJson, type Json } from '../../../api/json';
import { useFormScope } from '../FormScope';
import { asRecord } from '../record';
import { previewValue, type Upstream } from './upstream';

type Source = { template: Json | undefined } | { condition: string };

interface Evaluation {
  value: Json;
  error: { code: string; message: string } | null;
}

const PAUSE_MS = 300;

function evaluate(source: string, { inputs, ...upstream }: Upstream, signal: AbortSignal) {
  const body = { ...asRecord(parseJson(source)), ...upstream, input: inputs[0] };
  return api.post<Evaluation>('/drafts/evaluate', body, { signal });
}

export function ResultLine({ fault, children }: { fault?: boolean; children: ReactNode }) {
  return (
    <Text
      role="status"
      aria-label="Result"
      size="xs"
      my={4}
      lineClamp={4}
      ff={fault ? undefined : 'monospace'}
      c={fault ? 'light-dark(#b4480b, #ffc078)' : 'light-dark(#1f7a33, #8ce99a)'}
      style={{ overflowWrap: 'anywhere' }}
    >
      {!fault && '= '}
      {children}
    </Text>
  );
}

/** What the server makes of a template or a condition with the sample data. */
export function LiveResult({ source }: { source: Source }) {
  const { upstream, readOnly } = useFormScope();
  const [settled] = useDebouncedValue(stringifyJson(source), PAUSE_MS);
  const { data, error } = useQuery({
    queryKey: ['evaluate', settled, upstream],
    queryFn: ({ signal }) => upstream && evaluate(settled, upstream, signal),
    enabled: Boolean(upstream) && !readOnly,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  if (error) return <ResultLine fault>{error.message}</ResultLine>;
  if (!data) return null;
  const isSyntaxError = data.error?.code === 'CONFIG_ERROR';
  if (upstream?.inputs.length === 0 && !isSyntaxError && data.value == null) {
    return (
      <Text size="xs" c="dimmed" my={4}>
        Load the input to see the result.
      </Text>
    );
  }
  return (
    <ResultLine fault={Boolean(data.error)}>
      {data.error?.message ?? previewValue(data.value, 300)}
    </ResultLine>
  );
}
