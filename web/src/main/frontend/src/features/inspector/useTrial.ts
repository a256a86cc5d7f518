import { useMutation } from '@tanstack/react-query';
import { api } from '../../api/client';
import type { Json, JsonObject } from '../../api/json';
import type { Upstream } from '../forms/expression/upstream';
import type { WorkflowDocument } from '../workflow/model';
import { outputsOf, pinnedIn, type NodeRecord, type Trial } from './trial';
import { edgesInto } from './upstreamOf';

const MERGES = ['merge', 'merge_node'];

export interface TrialOptions {
  document: WorkflowDocument;
  nodeId: string;
  workflowId?: number | string;
  /** Outputs that stand in for their nodes in a simulation, by node id. */
  pins: JsonObject;
  /** What the trigger gives out, where the user has said so. */
  payload?: Json;
  onSamples: (outputs: JsonObject) => void;
  onRecords?: (records: NodeRecord[]) => void;
}

/** Simulate the nodes before this one, those and this one, or this one alone on sample data. */
export type Request = { scope: 'above' } | { scope: 'chain' } | { scope: 'node'; on: Upstream };

/** The simulations that the inspector starts. Only the latest one's result is kept. */
export function useTrial(options: TrialOptions) {
  const { document, nodeId, workflowId, pins, payload, onSamples, onRecords } = options;
  const sources = [...new Set(edgesInto(document, nodeId).map(({ source }) => source))];
  const merges = document.nodes.some(({ id, type }) => id === nodeId && MERGES.includes(type));

  const simulate = (last: string) => {
    const body = { document, workflowId, nodeId: last, pinned: pinnedIn(document, pins) };
    return api.post<Trial>('/drafts/simulate', { ...body, payload });
  };
  // This node is left out, since it is usually half built when its input is wanted.
  const simulateAbove = async (): Promise<Trial> => {
    const trials = await Promise.all(sources.map(simulate));
    const telling = trials.find(({ status }) => status !== 'success') ?? (trials[0] as Trial);
    return { ...telling, nodes: trials.flatMap(({ nodes }) => nodes) };
  };
  const runAlone = ({ inputs, ...sample }: Upstream) =>
    api.post<Trial>('/drafts/run-node', {
      document,
      workflowId,
      nodeId,
      ...sample,
      // A merge takes a list of what its one edge brings, or else each source's sample output.
      input: !merges ? inputs[0] : sources.length === 1 ? inputs : undefined,
    });

  return useMutation({
    mutationFn: (request: Request) => {
      if (request.scope === 'node') return runAlone(request.on);
      return request.scope === 'above' ? simulateAbove() : simulate(nodeId);
    },
    onSuccess: ({ nodes }) => {
      onSamples(outputsOf(nodes.filter(({ pinned }) => !pinned)));
      onRecords?.(nodes);
    },
  });
}

export type Trials = ReturnType<typeof useTrial>;
