import { Grid, Paper, Stack } from '@mantine/core';
import { useMemo, useState } from 'react';
import { EmptyState, QueryState } from '../../ui/states';
import { RunCanvas } from '../canvas/RunCanvas';
import { useVersion } from '../workflow/queries';
import { isFinished, type Execution } from './model';
import { NodeDetail } from './NodeDetail';
import { RunTimeline } from './RunTimeline';
import { itemOf, lanesOf, mostTelling } from './timeline';

function whyNoRecord(run: Execution): string {
  if (!isFinished(run)) return 'Records appear as the run stores them.';
  return run.status === 'success' && run.nodes.length === 0
    ? 'This workflow keeps only a summary of the runs that succeed.'
    : 'The run did not come this way.';
}

/** The canvas and the timeline, which share one selection, and the selected node's record. */
export function RunNodes({ run }: { run: Execution }) {
  const version = useVersion(run.workflow_id, Number(run.workflow_version));
  const lanes = useMemo(() => lanesOf(run.nodes), [run.nodes]);
  const [chosenNode, setNode] = useState<string>();
  // Kept when another node is chosen, so that one item can be followed through a loop's body.
  const [item, setItem] = useState<string>();
  const nodeId = chosenNode ?? mostTelling(run.nodes)?.node_id;
  const records = lanes.find((lane) => lane.nodeId === nodeId)?.records ?? [];
  const record = records.find((one) => itemOf(one) === item) ?? mostTelling(records);
  return (
    <Stack gap="sm">
      <Paper withBorder h={240} role="group" aria-label="Canvas" style={{ overflow: 'hidden' }}>
        <QueryState query={version}>
          {(document) => (
            <RunCanvas
              document={document}
              records={run.nodes}
              selected={nodeId}
              onSelect={(id) => id !== null && setNode(id)}
            />
          )}
        </QueryState>
      </Paper>
      <Grid gutter="sm">
        {lanes.length > 0 && (
          <Grid.Col span={5}>
            <RunTimeline lanes={lanes} selected={nodeId} onSelect={setNode} />
          </Grid.Col>
        )}
        <Grid.Col span={lanes.length > 0 ? 7 : 12}>
          {record ? (
            <NodeDetail
              record={record}
              records={records}
              logs={run.logs}
              onSelect={(selected) => setItem(itemOf(selected))}
            />
          ) : (
            <Paper withBorder>
              <EmptyState title={nodeId ? 'No record of this node' : 'No records of nodes'}>
                {whyNoRecord(run)}
              </EmptyState>
            </Paper>
          )}
        </Grid.Col>
      </Grid>
    </Stack>
  );
}
