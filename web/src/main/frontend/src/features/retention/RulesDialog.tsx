import { NativeSelect, NumberInput, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { api, path } from '../../api/client';
import { FormDialog } from '../../ui/FormDialog';
import { notifyDone } from '../../ui/notify';
import { QueryState } from '../../ui/states';
import { HISTORIES, type RetentionSettings, type WorkflowRetention } from './model';

interface Rules {
  log_retention_days?: number;
  max_runs?: number;
  history?: string;
}

interface RulesDialogProps {
  workflow: WorkflowRetention;
  settings: RetentionSettings;
  onClose: () => void;
}

const numberOrNone = (typed: number | string) => (typed === '' ? undefined : Number(typed));

/** The rules are part of the workflow, so a change is saved as its next version. */
export function RulesDialog({ workflow, settings, onClose }: RulesDialogProps) {
  const route = path`/workflows/${workflow.id}`;
  const latest = useQuery({
    queryKey: ['retention', 'document', workflow.id],
    queryFn: () => api.get<{ version: number; active: boolean; metadata?: Rules }>(route),
    gcTime: 0,
  });
  const [changes, setChanges] = useState<Rules>({});
  const rules = { ...latest.data?.metadata, ...changes };
  const save = async () => {
    const { version, active } = latest.data!;
    await api.put(route, { ...latest.data, metadata: rules, baseVersion: version });
    notifyDone(active ? 'Saved. It applies once you activate the new version' : 'Saved');
  };
  const history = rules.history ?? 'full';
  return (
    <FormDialog
      title={`Retention of ${workflow.title}`}
      onSubmit={latest.data && save}
      onClose={onClose}
    >
      {() => (
        <QueryState query={latest}>
          {({ active }) => (
            <>
              <NumberInput
                label="Days to keep a run"
                placeholder={`${settings.days}, as the server`}
                min={0}
                max={36_500}
                allowDecimal={false}
                value={rules.log_retention_days ?? ''}
                onChange={(days) =>
                  setChanges({ ...changes, log_retention_days: numberOrNone(days) })
                }
              />
              <NumberInput
                label="Most runs to keep"
                placeholder={`${settings.maxRuns.toLocaleString('en')}, as the server`}
                min={1}
                allowDecimal={false}
                thousandSeparator
                value={rules.max_runs ?? ''}
                onChange={(runs) => setChanges({ ...changes, max_runs: numberOrNone(runs) })}
              />
              <NativeSelect
                label="Kept of a run that succeeded"
                description="One that failed is always kept whole."
                data={HISTORIES}
                value={history.startsWith('failures') ? 'failuresOnly' : history}
                onChange={(event) => setChanges({ ...changes, history: event.target.value })}
              />
              <Text size="sm" c="dimmed">
                This saves a new version of the workflow.{' '}
                {active
                  ? 'It applies once that version is activated.'
                  : 'Runs beyond the new limits are then deleted for good.'}
              </Text>
            </>
          )}
        </QueryState>
      )}
    </FormDialog>
  );
}
