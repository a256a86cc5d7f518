import { Button, Select, Text } from '@mantine/core';
import { useMemo } from 'react';
import { useSession } from '../../api/session';
import { NodeInspector } from '../inspector/NodeInspector';
import { Palette } from '../palette/Palette';
import { OUTPUT } from '../workflow/handles';
import { labelOf, type NodeType } from '../workflow/model';
import { edgeBetween, refusalOf } from './edges';
import type { Slot } from './edits';
import { documentOf, openNodeId, useDesigner, useDesignerState } from './store';
import { useView } from './useView';

function Inspector({ nodeId, mayEdit }: { nodeId: string; mayEdit: boolean }) {
  const designer = useDesigner();
  const pins = useDesignerState((state) => state.pins);
  const samples = useDesignerState((state) => state.samples);
  return (
    <NodeInspector
      document={useDesignerState(documentOf)}
      nodeId={nodeId}
      workflowId={useDesignerState((state) => state.workflow?.id)}
      errors={useDesignerState((state) => state.problems)}
      samples={useMemo(() => ({ ...samples, ...pins }), [samples, pins])}
      pins={pins}
      payload={useDesignerState((state) => state.start.payload)}
      readOnly={!mayEdit}
      onChange={(data) => designer.changeData(nodeId, data)}
      onPin={designer.pin}
      onSamples={designer.addSamples}
      onRecords={(nodes) =>
        designer.set({
          trial: {
            title: 'Simulation',
            status: nodes.at(-1)?.status === 'failed' ? 'failed' : 'success',
            nodes,
          },
        })
      }
      onClose={() => designer.select([])}
    />
  );
}

/** Says where the next node goes, and lets the keyboard draw an edge to a node that is there. */
function SlotHint({ slot: { after } }: { slot: Slot }) {
  const designer = useDesigner();
  const draft = useDesignerState(documentOf);
  const source = draft.nodes.find((node) => node.id === after?.nodeId);
  const targets = draft.nodes.filter(
    (node) =>
      after && !refusalOf(draft, designer.types, edgeBetween(after.nodeId, after.handle, node.id)),
  );
  return (
    <div className="designer-slot">
      <Text size="xs">
        {source ? (
          <>
            Add after <b>{labelOf(source)}</b>
          </>
        ) : (
          'Insert into the edge'
        )}
        {after && after.handle !== OUTPUT && ` (${after.handle})`}
      </Text>
      <Button size="compact-xs" variant="subtle" onClick={() => designer.select([])}>
        Cancel
      </Button>
      {after && targets.length > 0 && (
        <Select
          size="xs"
          aria-label="Connect to a node on the canvas"
          placeholder="Or connect to…"
          searchable
          data={targets.map((node) => ({ value: node.id, label: labelOf(node) }))}
          onChange={(target) => {
            if (target) designer.connect(edgeBetween(after.nodeId, after.handle, target));
            designer.select([]);
          }}
        />
      )}
    </div>
  );
}

function NodeChooser() {
  const designer = useDesigner();
  const view = useView();
  const isAdmin = useSession().can('admin');
  const slot = useDesignerState((state) => state.slot);
  const follows = Boolean(slot?.after ?? slot?.intoEdge);
  const types = useMemo(
    () =>
      [...designer.types.values()].filter(
        (type) => (isAdmin || !type.adminOnly) && !(follows && type.trigger),
      ),
    [designer, isAdmin, follows],
  );
  const pick = (type: NodeType) =>
    designer.select([designer.add(type, slot && follows ? slot : { position: view.middle() })]);
  return (
    <Palette types={types} focusToken={slot} onPick={pick} onCancel={() => designer.select([])}>
      {slot && follows && <SlotHint slot={slot} />}
    </Palette>
  );
}

/** The form of the selected node, or else the palette. They share a side, which leaves the canvas its room. */
export function SidePanel({ mayEdit }: { mayEdit: boolean }) {
  const nodeId = useDesignerState(openNodeId);
  if (nodeId === undefined && !mayEdit) return null;
  return (
    <div className="designer-side" data-wide={nodeId !== undefined || undefined}>
      {nodeId === undefined ? (
        <NodeChooser />
      ) : (
        <Inspector key={nodeId} nodeId={nodeId} mayEdit={mayEdit} />
      )}
    </div>
  );
}
