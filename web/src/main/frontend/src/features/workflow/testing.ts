import type { JsonObject } from '../../api/json';
import type { NodeType, NodeTypes, WorkflowDocument, WorkflowNode } from './model';

function nodeType(
  type: string,
  title: string,
  handles: string[],
  more: Partial<NodeType> = {},
): NodeType {
  return {
    type,
    title,
    handles,
    group: 'Logic',
    description: '',
    trigger: false,
    adminOnly: false,
    effect: 'none',
    schema: {},
    ...more,
  };
}

export const SET = nodeType('set', 'Set', ['output', 'error'], { group: 'Data' });

/** A few node types for the unit tests, with the handles that the server gives them. */
export const TYPES: NodeTypes = new Map(
  [
    SET,
    nodeType('manual_trigger', 'Manual Trigger', ['output'], { group: 'Triggers', trigger: true }),
    nodeType('condition', 'Condition', ['true', 'false', 'error']),
    nodeType('buffer', 'Buffer', ['out', 'error'], { description: 'Gathers a set of items.' }),
    nodeType('switch_node', 'Switch', ['default', 'error']),
    nodeType('switch_conditional', 'Rule Switch', ['false', 'error']),
    nodeType('send_webhook', 'Send Webhook', ['output', 'error'], {
      schema: { properties: { signing_secret: { writeOnly: true } } },
    }),
  ].map((type) => [type.type, type]),
);

export function node(id: string, type = 'set', data: JsonObject = {}): WorkflowNode {
  return { id, type, data };
}

/** Edges are written `source>target` or `source:handle>target`. */
export function workflow(nodes: WorkflowNode[], ...edges: string[]): WorkflowDocument {
  return {
    title: 'Test',
    nodes,
    edges: edges.map((edge) => {
      const [from = '', target = ''] = edge.split('>');
      const [source = '', sourceHandle] = from.split(':');
      return { source, target, ...(sourceHandle && { sourceHandle }) };
    }),
  };
}

export function edgesOf({ edges }: WorkflowDocument): string[] {
  return edges.map(
    ({ source, sourceHandle, target }) =>
      `${source}${sourceHandle ? `:${sourceHandle}` : ''}>${target}`,
  );
}
