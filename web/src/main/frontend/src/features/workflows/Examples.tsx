import { Button, Checkbox, Group, Modal, Paper, Stack, Text } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { ALL, api, path, type Page } from '../../api/client';
import type { JsonObject } from '../../api/json';
import { useSession } from '../../api/session';
import { EmptyState, ErrorAlert, QueryState } from '../../ui/states';
import { readDocument } from '../workflow/document';
import { useOpenDraft } from '../workflow/handOver';
import { NodeIcon } from '../workflow/NodeIcon';
import { useNodeTypes } from '../workflow/nodeTypes';

interface Need {
  id: string;
  exists: boolean;
  /** The connection itself, where the example brings one. */
  document?: JsonObject | null;
}

interface Example {
  id: string;
  title: string;
  description: string;
  requires: { connections: Need[]; credentials: Need[] };
  document: JsonObject;
}

const idsOf = (needs: Need[]) => needs.map(({ id }) => id).join(', ');

function ExampleCard({ example }: { example: Example }) {
  const isAdmin = useSession().can('admin');
  const types = useNodeTypes().data;
  const openDraft = useOpenDraft();
  const [addConnections, setAddConnections] = useState(true);
  const document = readDocument(example.document);
  const missing = [...example.requires.connections, ...example.requires.credentials].filter(
    (need) => !need.exists,
  );
  const brought = missing.filter((need) => isAdmin && need.document);
  const lacking = missing.filter((need) => !brought.includes(need));
  const start = useMutation({
    mutationFn: () =>
      Promise.all(
        (addConnections ? brought : []).map((need) =>
          api.put(path`/connections/${need.id}`, need.document),
        ),
      ),
    onSuccess: () => openDraft(document),
  });
  return (
    <Paper withBorder p="sm" role="group" aria-label={example.title}>
      <Stack gap={6}>
        <Group gap={4} wrap="nowrap">
          <Text fw={600} mr="xs">
            {example.title}
          </Text>
          {document.nodes.slice(0, 8).map((node) => (
            <NodeIcon key={node.id} type={types?.get(node.type)} size={22} />
          ))}
          <Button
            size="xs"
            variant="light"
            ml="auto"
            loading={start.isPending}
            onClick={() => start.mutate()}
          >
            Open
          </Button>
        </Group>
        <Text size="sm" c="dimmed">
          {example.description.replaceAll('`', '')}
        </Text>
        {brought.length > 0 && (
          <Checkbox
            size="xs"
            label={`Add its sample connections: ${idsOf(brought)}`}
            checked={addConnections}
            onChange={({ target }) => setAddConnections(target.checked)}
          />
        )}
        {lacking.length > 0 && (
          <Text size="xs">
            It refers to {idsOf(lacking)}, which this server lacks. Choose your own in its nodes.
          </Text>
        )}
        <ErrorAlert error={start.error} />
      </Stack>
    </Paper>
  );
}

export function Examples({ onClose }: { onClose: () => void }) {
  const examples = useQuery({
    queryKey: ['examples'],
    queryFn: () => api.get<Page<Example>>('/examples', { query: ALL }),
    // Whether a connection exists must be fresh, or adding the sample would overwrite it.
    gcTime: 0,
  });
  return (
    <Modal opened onClose={onClose} title="Start from an example" size={680}>
      <QueryState query={examples}>
        {({ items }) => (
          <Stack gap="xs">
            {items.length === 0 && <EmptyState title="This server has no examples" />}
            {items.map((example) => (
              <ExampleCard key={example.id} example={example} />
            ))}
          </Stack>
        )}
      </QueryState>
    </Modal>
  );
}
