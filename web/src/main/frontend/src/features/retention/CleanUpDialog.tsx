import { NumberInput, Text } from '@mantine/core';
import { useState } from 'react';
import { api } from '../../api/client';
import { countOf } from '../../ui/format';
import { FormDialog } from '../../ui/FormDialog';
import { notifyDone } from '../../ui/notify';
import type { WorkflowRetention } from './model';

interface CleanUpDialogProps {
  /** Without it, all workflows. */
  workflow?: WorkflowRetention;
  onClose: () => void;
}

export function CleanUpDialog({ workflow, onClose }: CleanUpDialogProps) {
  const [days, setDays] = useState<number | string>('');
  const cleanUp = async () => {
    const asked = { workflow: workflow?.id, days: days === '' ? undefined : Number(days) };
    const { deleted } = await api.post<{ deleted: number }>('/executions/cleanup', asked);
    notifyDone(`Deleted ${countOf(deleted, 'run')}`);
  };
  return (
    <FormDialog
      title={`Clean up ${workflow?.title ?? 'all workflows'}`}
      submitLabel="Delete runs"
      danger
      fields={['days']}
      onSubmit={cleanUp}
      onClose={onClose}
    >
      {(faults) => (
        <>
          <NumberInput
            label="Older than, in days"
            description="0 deletes every finished run."
            placeholder="As the retention says"
            min={0}
            allowDecimal={false}
            data-autofocus
            value={days}
            error={faults.of('days')}
            onChange={setDays}
          />
          <Text size="sm">
            Finished runs are deleted for good, with their records and logs. Those that are under
            way or wait for a person stay.
          </Text>
        </>
      )}
    </FormDialog>
  );
}
