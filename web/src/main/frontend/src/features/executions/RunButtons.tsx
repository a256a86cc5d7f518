import { Button } from '@mantine/core';
import { IconPlayerPlay, IconPlayerStop, IconRefresh } from '@tabler/icons-react';
import { isFinished, type Execution } from './model';
import { useRunAction } from './useRunAction';

const CANCEL = {
  title: 'Cancel this run?',
  message: 'The node that is running is interrupted. What the run has written stays written.',
  confirmLabel: 'Cancel the run',
  danger: true,
};

const RERUN = {
  title: 'Run again from the start?',
  message:
    'A new run starts with the same payload, on the latest version of the workflow. It makes every write again, to machines too.',
  confirmLabel: 'Run again',
};

export function RunButtons({ run }: { run: Execution }) {
  const { act, busy } = useRunAction(run);
  // A rerun would make the write in doubt again, past the decision about it.
  if (run.awaits_decision) return null;
  if (!isFinished(run)) {
    return (
      <Button
        variant="default"
        leftSection={<IconPlayerStop size={16} />}
        loading={busy}
        onClick={() => act({ verb: 'cancel' }, CANCEL)}
      >
        Cancel run
      </Button>
    );
  }
  return (
    <>
      <Button
        variant="default"
        leftSection={<IconRefresh size={16} />}
        disabled={busy}
        onClick={() => act({ verb: 'rerun' }, RERUN)}
      >
        Rerun
      </Button>
      {run.status === 'failed' && (
        <Button
          leftSection={<IconPlayerPlay size={16} />}
          loading={busy}
          onClick={() => act({ verb: 'resume' })}
        >
          Resume
        </Button>
      )}
    </>
  );
}
