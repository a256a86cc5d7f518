import { Alert, Button, Group, Stack } from '@mantine/core';
import { IconPencil, IconPin, IconPinnedOff } from '@tabler/icons-react';
import { useState } from 'react';
import type { Json } from '../../api/json';
import { notifyError } from '../../ui/notify';
import { EmptyState } from '../../ui/states';
import { DataView } from './DataView';
import { PastRunMenu } from './PastRunMenu';
import { PinEditor } from './PinEditor';
import { outputsOf, runsOf, type NodeRecord } from './trial';
import { TrialReport } from './TrialReport';
import { sampleOf } from './upstreamOf';
import type { Trials } from './useTrial';

interface OutputTabProps {
  nodeId: string;
  workflowId?: number | string;
  sample: Json | undefined;
  isPinned: boolean;
  /** What the button that simulates this node is called. */
  action: string;
  readOnly: boolean;
  trials: Trials;
  onPin: (output: Json | undefined) => void;
}

export function OutputTab(props: OutputTabProps) {
  const { nodeId, workflowId, sample, isPinned, action, readOnly, trials } = props;
  const [isEditing, setEditing] = useState(false);
  const wasTried = trials.variables !== undefined && trials.variables.scope !== 'above';
  const trial = wasTried ? trials.data : undefined;
  const runs = runsOf(trial?.nodes ?? [], nodeId);
  const outputs = runs
    .filter(({ status }) => status === 'success')
    .map((run) => run.output ?? null);
  // After a simulation only its own result counts: an older sample would pass for it.
  const output = wasTried && !trials.isPending ? outputs[0] : sample;

  const pin = (pinned: Json | undefined) => {
    setEditing(false);
    trials.reset();
    props.onPin(pinned);
  };
  const pinFrom = (records: NodeRecord[]) => {
    const past = sampleOf(outputsOf(records), nodeId);
    if (past === undefined) notifyError('This node gave no output in that run');
    else pin(past);
  };

  if (isEditing) {
    const start = (isPinned ? sample : output) ?? {};
    return <PinEditor start={start} onPin={pin} onCancel={() => setEditing(false)} />;
  }
  const button = { size: 'xs', variant: 'default' };
  return (
    <Stack gap="sm">
      {!readOnly && (
        <Group gap="xs">
          <Button
            {...button}
            leftSection={isPinned ? <IconPinnedOff size={15} /> : <IconPin size={15} />}
            disabled={!isPinned && output === undefined}
            onClick={() => pin(isPinned ? undefined : output)}
          >
            {isPinned ? 'Unpin' : 'Pin'}
          </Button>
          <Button
            {...button}
            leftSection={<IconPencil size={15} />}
            onClick={() => setEditing(true)}
          >
            Edit
          </Button>
          <PastRunMenu workflowId={workflowId} onPick={pinFrom} />
        </Group>
      )}
      {isPinned && (
        <Alert p="xs" color="violet" icon={<IconPin size={16} />} role="note">
          Simulations use the pinned output, and leave by the node&apos;s first handle. Real runs
          ignore it.
        </Alert>
      )}
      {wasTried && <TrialReport trials={trials} nodeId={nodeId} />}
      {output !== undefined && (
        <DataView label="Output data" value={outputs.length > 1 ? outputs : output} />
      )}
      {trial?.status === 'success' && runs.length === 0 && (
        <EmptyState title="0 records">The data took another branch.</EmptyState>
      )}
      {output === undefined && !wasTried && (
        <EmptyState title="No output yet">
          {!readOnly && `Press ${action} to see it, or Edit to type one for the nodes that follow.`}
        </EmptyState>
      )}
    </Stack>
  );
}
