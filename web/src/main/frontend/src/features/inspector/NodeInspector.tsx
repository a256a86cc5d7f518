import { Badge, Button, Group, Stack, Tabs, Text, Title } from '@mantine/core';
import { IconFlask, IconPin, IconPlayerPlay, IconRefresh, IconX } from '@tabler/icons-react';
import { useState } from 'react';
import type { Json, JsonObject } from '../../api/json';
import { useSession } from '../../api/session';
import { IconButton } from '../../ui/IconButton';
import { QueryState } from '../../ui/states';
import { errorsOutside, errorsUnder } from '../forms/errors';
import { labelOf, type NodeTypes, type Problem, type WorkflowNode } from '../workflow/model';
import { NodeIcon } from '../workflow/NodeIcon';
import { useNodeTypes } from '../workflow/nodeTypes';
import { InputTab, LoadInputButton } from './InputTab';
import classes from './NodeInspector.module.css';
import { OutputTab } from './OutputTab';
import { SettingsTab } from './SettingsTab';
import { SETTINGS_KEYS, SetupTab } from './SetupTab';
import { runsOf } from './trial';
import { TrialFault } from './TrialReport';
import { edgesInto, sampleOf, upstreamOf } from './upstreamOf';
import { useTrial, type Request, type TrialOptions } from './useTrial';

interface NodeInspectorProps extends TrialOptions {
  /** Those of other nodes are ignored. */
  errors: Problem[];
  /** The outputs that are known, by node id, with the pins laid over them. */
  samples: JsonObject;
  readOnly: boolean;
  onChange: (data: JsonObject) => void;
  onPin: (nodeId: string, output: Json | undefined) => void;
  onClose: () => void;
}

/** The designer's side panel for one node: its form and settings, its data, and ways to try it. */
export function NodeInspector(props: NodeInspectorProps) {
  const node = props.document.nodes.find(({ id }) => id === props.nodeId);
  return (
    <section className={classes.inspector} aria-label="Node">
      <QueryState query={useNodeTypes()}>
        {(types) => node && <Inspector {...props} node={node} types={types} />}
      </QueryState>
    </section>
  );
}

function Inspector(props: NodeInspectorProps & { node: WorkflowNode; types: NodeTypes }) {
  const { document, node, types, workflowId, samples, pins, onChange, onSamples } = props;
  const type = types.get(node.type);
  const isAdmin = useSession().can('admin');
  const readOnly = props.readOnly || (Boolean(type?.adminOnly) && !isAdmin);
  const isViewer = node.type === 'data_viewer';
  const [tab, setTab] = useState<string | null>(isViewer ? 'output' : 'setup');
  const trials = useTrial({ ...props, nodeId: node.id });

  const sampled = upstreamOf(document, node.id, types, samples);
  const ranInChain = trials.variables?.scope === 'chain' ? (trials.data?.nodes ?? []) : [];
  const received = runsOf(ranInChain, node.id).map(({ input }) => input ?? null);
  const upstream = {
    ...sampled,
    inputs: sampled.inputs.length > 0 ? sampled.inputs : received,
    variables: trials.data?.variables,
  };

  const errors = props.errors.filter(({ nodeId }) => nodeId === node.id);
  const isConnected = edgesInto(document, node.id).length > 0;
  const lacksInput = isConnected && upstream.inputs.length === 0;
  const isPinned = Object.hasOwn(pins, node.id);
  const hasFields = Object.keys(type?.schema.properties ?? {}).length > 0;
  const action = isViewer ? 'Sync' : 'Simulate to here';
  const shared = { errors, readOnly, onChange, type };

  const tryButton = (request: Request) => ({
    size: 'xs',
    loading: trials.isPending && trials.variables.scope === request.scope,
    onClick: () => {
      setTab('output');
      trials.mutate(request);
    },
  });
  return (
    <>
      <Group gap="sm" wrap="nowrap" px="md" pt="sm" pb={4}>
        <NodeIcon type={type} size={36} />
        <Stack gap={0} flex={1} miw={0}>
          <Title order={2} size="h5" lineClamp={1} style={{ overflowWrap: 'anywhere' }}>
            {labelOf(node)}
          </Title>
          <Text size="xs" c="dimmed" truncate>
            {type?.title ?? node.type} · {node.id}
          </Text>
        </Stack>
        <IconButton label="Close" icon={IconX} onClick={props.onClose} />
      </Group>
      <Tabs
        classNames={{ root: classes.tabs, panel: classes.panel }}
        keepMounted={false}
        value={tab}
        onChange={setTab}
      >
        <Tabs.List px="xs">
          <Tabs.Tab value="setup" rightSection={faults(errorsOutside(errors, SETTINGS_KEYS))}>
            Setup
          </Tabs.Tab>
          {!type?.trigger && <Tabs.Tab value="input">Input</Tabs.Tab>}
          <Tabs.Tab value="output" rightSection={isPinned && <IconPin size={14} />}>
            Output
          </Tabs.Tab>
          <Tabs.Tab value="settings" rightSection={faults(errorsUnder(errors, ...SETTINGS_KEYS))}>
            Settings
          </Tabs.Tab>
        </Tabs.List>
        <Tabs.Panel value="setup">
          <SetupTab {...shared} node={node} upstream={upstream}>
            {!readOnly && hasFields && lacksInput && (
              <Group gap="xs" wrap="nowrap">
                <Text size="xs" c="dimmed" flex={1}>
                  With sample input, fields suggest values and show their results.
                </Text>
                <LoadInputButton trials={trials} />
              </Group>
            )}
            {trials.variables?.scope === 'above' && <TrialFault trials={trials} />}
          </SetupTab>
        </Tabs.Panel>
        <Tabs.Panel value="input">
          <InputTab
            inputs={upstream.inputs}
            {...{ isConnected, readOnly, trials, workflowId, onSamples }}
          />
        </Tabs.Panel>
        <Tabs.Panel value="output">
          <OutputTab
            nodeId={node.id}
            sample={sampleOf(samples, node.id)}
            onPin={(output) => props.onPin(node.id, output)}
            {...{ isPinned, action, readOnly, trials, workflowId }}
          />
        </Tabs.Panel>
        <Tabs.Panel value="settings">
          <SettingsTab {...shared} data={node.data} metadata={document.metadata} />
        </Tabs.Panel>
      </Tabs>
      {!readOnly && (
        <Stack className={classes.footer} gap={6}>
          <Group gap="xs">
            <Button
              {...tryButton({ scope: 'chain' })}
              leftSection={isViewer ? <IconRefresh size={15} /> : <IconFlask size={15} />}
            >
              {action}
            </Button>
            {!isViewer && !type?.trigger && (
              <Button
                {...tryButton({ scope: 'node', on: upstream })}
                disabled={lacksInput}
                title={lacksInput ? 'Load the input first' : undefined}
                variant="default"
                leftSection={<IconPlayerPlay size={15} />}
              >
                Run this node
              </Button>
            )}
          </Group>
          <Text size="xs" c="dimmed">
            A simulation reads for real and writes nothing: not to devices, other systems or
            Buffers.
          </Text>
        </Stack>
      )}
    </>
  );
}

function faults({ length }: unknown[]) {
  return (
    length > 0 && (
      <Badge color="red" size="xs" variant="filled" px={5} aria-label={`${length} to mend`}>
        {length}
      </Badge>
    )
  );
}
