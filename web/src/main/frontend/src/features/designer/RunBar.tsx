import { Anchor, Button, Text } from '@mantine/core';
import { useContext, useEffect } from 'react';
import { Link } from 'react-router';
import { StatusBadge } from '../../ui/StatusBadge';
import { Time } from '../../ui/Time';
import { MarkContext, marksOfResults, NO_MARKS } from '../canvas/marks';
import { marksOfLive, type LiveView } from '../live/liveView';
import { useLive } from '../live/useLive';
import { useDesigner, useDesignerState, type Trial } from './store';

function OpenRun({ id }: { id: number }) {
  return (
    <Anchor component={Link} to={`/executions/${id}`} size="xs">
      Open this run
    </Anchor>
  );
}

function TrialLine({ trial }: { trial: Trial }) {
  const designer = useDesigner();
  const remark = [trial.error_message, ...(trial.notes ?? [])].filter(Boolean).join(' · ');
  return (
    <>
      <b>{trial.title}</b>
      <StatusBadge status={trial.status} />
      <Text size="xs" flex={1} truncate title={remark}>
        {remark || (trial.id === undefined && 'Nothing was written to any device or other system.')}
      </Text>
      {trial.id !== undefined && <OpenRun id={trial.id} />}
      <Button size="compact-xs" variant="default" onClick={() => designer.set({ trial: null })}>
        {designer.get().workflow ? 'Back to the latest run' : 'Clear'}
      </Button>
    </>
  );
}

function LiveLine({ view: { active, execution } }: { view: LiveView }) {
  if (!execution)
    return (
      <Text size="xs" c="dimmed">
        {active ? 'Waiting for the first run' : 'No runs yet'}
      </Text>
    );
  return (
    <>
      <b>{active ? 'Live' : 'Last run'}</b>
      <StatusBadge status={execution.status} />
      <Text size="xs" flex={1} truncate>
        Run {execution.id} of version {execution.workflow_version},{' '}
        <Time value={execution.created_at} />
      </Text>
      <OpenRun id={execution.id} />
    </>
  );
}

/** Puts a run's path and values on the canvas, and says which run they are from. */
export function RunBar() {
  const designer = useDesigner();
  const marks = useContext(MarkContext);
  const trial = useDesignerState((state) => state.trial);
  const workflow = useDesignerState((state) => state.workflow);
  const { view, error } = useLive(workflow?.id, workflow?.liveVersion ?? null);
  const shownView = trial ? undefined : view;

  useEffect(() => {
    marks.setState(
      trial ? marksOfResults(trial.nodes) : shownView ? marksOfLive(shownView) : NO_MARKS,
    );
  }, [marks, trial, shownView]);

  // Someone else may activate or pause the workflow.
  useEffect(() => {
    const known = designer.get().workflow;
    if (view && known && known.liveVersion !== view.liveVersion) {
      designer.set({
        workflow: {
          ...known,
          active: view.active,
          liveVersion: view.liveVersion,
          fault: undefined,
        },
      });
    }
  }, [designer, view]);

  return (
    <section className="designer-run" aria-label="Run on the canvas">
      {trial && <TrialLine trial={trial} />}
      {shownView && <LiveLine view={shownView} />}
      {!trial && error && (
        <Text size="xs" c="var(--mantine-color-error)" truncate>
          No live values: {error}
        </Text>
      )}
      {!trial && !workflow && (
        <Text size="xs" c="dimmed">
          Simulate to see the path and values here. A simulation writes nothing.
        </Text>
      )}
    </section>
  );
}
