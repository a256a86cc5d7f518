import { describe, expect, test } from 'vitest';
import { parseJson, stringifyJson, type JsonObject } from '../../api/json';
import { readDocument } from './document';
import { withoutSecrets } from './files';
import { handleOfEdge, handlesOf } from './handles';
import { arrange, placeMissing } from './layout';
import type { WorkflowDocument, WorkflowNode } from './model';
import { node, TYPES, workflow } from './testing';

const handles = (one: WorkflowNode) => handlesOf(one, TYPES.get(one.type));
const places = ({ nodes }: WorkflowDocument) =>
  Object.fromEntries(nodes.map((one) => [one.id, one.position!]));

describe('handles', () => {
  test('a Switch has one for each case, named by its caption or its test', () => {
    const cases = [
      { id: 'hot', operator: 'greater_than', value: 80 },
      { label: 'Cold' },
      { operator: 'is_empty' },
    ] as JsonObject[];
    expect(
      handles(node('s', 'switch_node', { cases })).map(({ id, label }) => `${id}|${label}`),
    ).toEqual([
      'case_hot|> 80',
      'case_1|Cold',
      'case_2|is empty',
      'default|default',
      'error|error',
    ]);
  });

  test('rules that share a connector share a handle', () => {
    const cases = [{ connector: 'a' }, { connector: 'b' }, { connector: 'a' }, { connector: '' }];
    expect(handles(node('s', 'switch_conditional', { cases })).map(({ id }) => id)).toEqual([
      'a',
      'b',
      'false',
      'error',
    ]);
  });

  test.each([
    [node('n', 'condition'), 'trueCondition', 'true'],
    [node('n', 'buffer'), undefined, 'out'],
    [node('n', 'switch_node', { cases: [{ id: 'hot' }] }), 'hot', 'case_hot'],
    [node('n', 'switch_node', { cases: [{ id: 'default' }] }), 'default', 'default'],
  ])('another spelling means the same handle: %#', (source, sourceHandle, expected) => {
    expect(handleOfEdge({ source: 'n', sourceHandle, target: 't' }, handles(source))).toBe(
      expected,
    );
  });
});

test('reading a document keeps unknown fields and exact numbers, and drops the envelope', () => {
  const content =
    '"title":"T","viewport":{"zoom":2},"nodes":[{"id":"a","type":"set","data":{"n":9007199254740993},"owner":"x"}],' +
    '"edges":[{"id":"e1","source":"a","target":"a","animated":true}]';
  const read = readDocument(parseJson(`{"id":7,"version":3,${content}}`) as JsonObject);
  expect(stringifyJson(read)).toBe(`{${content}}`);
});

test('an exported draft has no secret, in either spelling of its field', () => {
  const draft = workflow([
    node('a', 'send_webhook', { signing_secret: 's1', url: 'u' }),
    node('b', 'send_webhook', { signingSecret: 's2' }),
  ]);
  expect(withoutSecrets(draft, TYPES).nodes.map(({ data }) => data)).toEqual([
    { signing_secret: '********', url: 'u' },
    { signingSecret: '********' },
  ]);
});

describe('layout', () => {
  test('goes from left to right, with branches in the order of their handles', () => {
    const at = places(
      arrange(
        workflow(
          [node('no'), node('constructor', 'condition'), node('yes')],
          'constructor:false>no',
          'constructor:true>yes',
        ),
        TYPES,
      ),
    );
    expect(at.yes!.x).toBeGreaterThan(at['constructor']!.x);
    expect(at.yes!.x).toBe(at.no!.x);
    expect(at.yes!.y).toBeLessThan(at.no!.y);
  });

  test('nodes without a place go below those that have one', () => {
    const at = places(
      placeMissing(workflow([{ ...node('a'), position: { x: 3, y: 500 } }, node('b')]), TYPES),
    );
    expect(at.a).toEqual({ x: 3, y: 500 });
    expect(at.b!.y).toBeGreaterThan(560);
  });

  test('copes with a cycle, a lost node, and the longest chain that the server takes', () => {
    const nodes = Array.from({ length: 500 }, (_, index) => node(`n${index}`));
    const edges = nodes.map((_, index) => `n${index}>n${(index + 1) % 500}`);
    const at = places(arrange(workflow(nodes, ...edges, 'n0>gone'), TYPES));
    expect(new Set(Object.values(at).map(({ x }) => x)).size).toBe(500);
  }, 120_000);
});
