import { Box } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { ReactFlowProvider } from '@xyflow/react';
import { useCallback, useEffect, useState } from 'react';
import { useLocation, useNavigate, useParams } from 'react-router';
import { ErrorAlert, Loading } from '../../ui/states';
import { createMarkStore, MarkContext } from '../canvas/marks';
import { workflows, type Stored } from '../workflow/api';
import { draftIn } from '../workflow/handOver';
import type { NodeTypes } from '../workflow/model';
import { useNodeTypes } from '../workflow/nodeTypes';
import { createDesigner, DesignerContext } from './store';
import { Workspace } from './Workspace';

const NEW = 'new';

type OnCreated = (id: number) => void;

function Opened({
  types,
  stored,
  onCreated,
}: {
  types: NodeTypes;
  stored?: Stored;
  onCreated: OnCreated;
}) {
  const { state } = useLocation();
  const [designer] = useState(() => createDesigner(types, stored, draftIn(state)));
  const [marks] = useState(createMarkStore);
  useEffect(
    () =>
      designer.store.subscribe(
        (now, before) => now.workflow && !before.workflow && onCreated(now.workflow.id),
      ),
    [designer, onCreated],
  );
  return (
    <DesignerContext value={designer}>
      <MarkContext value={marks}>
        <ReactFlowProvider>
          <Workspace />
        </ReactFlowProvider>
      </MarkContext>
    </DesignerContext>
  );
}

function Opening(props: { id: string; onCreated: OnCreated }) {
  const [id] = useState(props.id);
  const types = useNodeTypes();
  const stored = useQuery({
    queryKey: ['open-workflow', id],
    queryFn: () => workflows.get(id),
    enabled: id !== NEW,
    // Read anew at each opening, and never while it is open.
    gcTime: 0,
    staleTime: Infinity,
  });
  if (types.data && (stored.data || id === NEW)) {
    return <Opened types={types.data} stored={stored.data} onCreated={props.onCreated} />;
  }
  const failed = [types, stored].find((query) => query.error);
  if (!failed) return <Loading />;
  return (
    <Box p="lg">
      <ErrorAlert error={failed.error} onRetry={() => void failed.refetch()} />
    </Box>
  );
}

export function DesignerPage() {
  const { id = NEW } = useParams();
  const location = useLocation();
  const navigate = useNavigate();
  // The first save changes the address. The same key keeps the designer, with its undo steps and pins.
  const [created, setCreated] = useState<{ id: string; key: string }>();
  const key = id === NEW ? location.key : created?.id === id ? created.key : id;
  const onCreated = useCallback(
    (workflowId: number) => {
      setCreated({ id: String(workflowId), key });
      void navigate(`/workflows/${workflowId}`, { replace: true });
    },
    [key, navigate],
  );
  return <Opening key={key} id={id} onCreated={onCreated} />;
}
