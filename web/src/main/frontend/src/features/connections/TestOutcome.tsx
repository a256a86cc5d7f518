import { Alert, Stack } from '@mantine/core';
import { IconAlertTriangle, IconCheck } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { formatDuration } from '../../ui/format';
import { JsonView } from '../../ui/JsonView';
import { errorName } from '../executions/model';
import type { TestResult } from './model';

interface Props {
  result: TestResult;
  onClose?: () => void;
  /** What can be done about a failure. */
  children?: ReactNode;
}

export function TestOutcome({ result, onClose, children }: Props) {
  const closing = { withCloseButton: !!onClose, closeButtonLabel: 'Hide the result', onClose };
  if (result.success) {
    const title = `It worked, in ${formatDuration(result.durationMs ?? 0)}`;
    return (
      <Alert color="green" icon={<IconCheck size={18} />} title={title} {...closing}>
        <JsonView label="Answer" value={result.data} depth={3} maxHeight={240} />
      </Alert>
    );
  }
  const { code, message } = result.error;
  return (
    <Alert color="red" icon={<IconAlertTriangle size={18} />} title={errorName(code)} {...closing}>
      <Stack gap="xs" align="flex-start" style={{ overflowWrap: 'anywhere' }}>
        {message}
        {code === 'OUTCOME_UNKNOWN' && <b>It may have been written. Check before you try again.</b>}
        {children}
      </Stack>
    </Alert>
  );
}
