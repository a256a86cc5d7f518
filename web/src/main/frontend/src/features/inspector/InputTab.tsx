import { Button, Group, Stack, Text } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import type { Json } from '../../api/json';
import { countOf } from '../../ui/format';
import { EmptyState } from '../../ui/states';
import { DataView } from './DataView';
import { PastRunMenu } from './PastRunMenu';
import { outputsOf } from './trial';
import { TrialFault } from './TrialReport';
import type { TrialOptions, Trials } from './useTrial';

interface InputTabProps extends Pick<TrialOptions, 'workflowId' | 'onSamples'> {
  inputs: Json[];
  isConnected: boolean;
  readOnly: boolean;
  trials: Trials;
}

export function LoadInputButton({ trials }: { trials: Trials }) {
  return (
    <Button
      size="xs"
      variant="default"
      leftSection={<IconDownload size={15} />}
      loading={trials.isPending && trials.variables.scope === 'above'}
      onClick={() => trials.mutate({ scope: 'above' })}
    >
      Load input
    </Button>
  );
}

export function InputTab(props: InputTabProps) {
  const { inputs, isConnected, readOnly, trials, workflowId, onSamples } = props;
  if (!isConnected) {
    return (
      <EmptyState title="No input">Connect another node&apos;s output to this one.</EmptyState>
    );
  }
  return (
    <Stack gap="sm">
      <Group gap="xs">
        {!readOnly && <LoadInputButton trials={trials} />}
        <PastRunMenu
          workflowId={workflowId}
          onPick={(records) => {
            trials.reset();
            onSamples(outputsOf(records));
          }}
        />
      </Group>
      {trials.variables?.scope === 'above' && <TrialFault trials={trials} />}
      {inputs.length > 1 && (
        <Text size="xs" c="dimmed">
          The first of {countOf(inputs.length, 'input')}, from a loop or several branches.
        </Text>
      )}
      {inputs[0] === undefined ? (
        <EmptyState title="No sample yet">
          Simulate the nodes before this one, or take their data from a past run.
        </EmptyState>
      ) : (
        <DataView label="Input data" value={inputs[0]} />
      )}
    </Stack>
  );
}
