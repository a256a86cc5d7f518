import { IconEye, IconMailX, IconRefresh, IconTrash } from '@tabler/icons-react';
import { useState } from 'react';
import { api, path } from '../../api/client';
import { useSession } from '../../api/session';
import { countOf } from '../../ui/format';
import { FormDialog } from '../../ui/FormDialog';
import { IconButton } from '../../ui/IconButton';
import { PagedTable } from '../../ui/PagedTable';
import { PageHeader } from '../../ui/PageHeader';
import { EmptyState } from '../../ui/states';
import { Time } from '../../ui/Time';
import { useAction, useDelete } from '../../ui/useAction';
import { LetterDetails, type DeadLetter } from './LetterDetails';

export function DeadLettersPage() {
  const { can } = useSession();
  const [shown, setShown] = useState<number>();
  const act = useAction();
  const remove = useDelete();
  const retry = (id: number) =>
    act(
      {
        title: `Retry message ${id}?`,
        message:
          'It is offered to the triggers that are active now. Their runs treat it as new, however old it is, and may write to devices.',
        confirmLabel: 'Retry',
      },
      async () => {
        const { executions } = await api.post<{ executions: number[] }>(
          path`/dead-letters/${id}/retry`,
        );
        return `Started ${countOf(executions.length, 'run')}`;
      },
    );
  return (
    <>
      <PageHeader
        title="Dead letters"
        description="JMS messages that no active trigger wanted, or that one could not read."
      />
      <PagedTable<DeadLetter>
        label="Dead letters"
        route="/dead-letters"
        rowKey={(letter) => letter.id}
        empty={
          <EmptyState icon={IconMailX} title="No dead letters">
            No message is waiting here.
          </EmptyState>
        }
        columns={[
          { title: 'No.', width: 90, cell: ({ id }) => id },
          { title: 'Received', cell: (letter) => <Time value={letter.received_at} /> },
          { title: 'From', width: 150, cell: ({ source }) => source },
          { title: 'Type', width: 190, cell: ({ type }) => type },
          { title: 'Reason', cell: ({ reason }) => reason },
        ]}
        actions={({ id }) => (
          <>
            <IconButton label="Show" icon={IconEye} onClick={() => setShown(id)} />
            {can('operator') && (
              <>
                <IconButton label="Retry" icon={IconRefresh} onClick={() => retry(id)} />
                <IconButton
                  label="Delete"
                  icon={IconTrash}
                  onClick={() =>
                    remove(
                      `message ${id}`,
                      path`/dead-letters/${id}`,
                      'It is lost for good, and no workflow gets it.',
                    )
                  }
                />
              </>
            )}
          </>
        )}
      />
      {shown !== undefined && (
        <FormDialog title={`Message ${shown}`} size="lg" onClose={() => setShown(undefined)}>
          {() => <LetterDetails id={shown} />}
        </FormDialog>
      )}
    </>
  );
}
