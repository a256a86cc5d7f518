import { describe, expect, test } from 'vitest';
import type { JsonObject } from '../../api/json';
import type { WorkflowDocument } from '../workflow/model';
import { edgesOf, node, SET, TYPES, workflow } from '../workflow/testing';
import { fragmentOf, readFragment } from './clipboard';
import { remove, tidy } from './edits';
import { describeProblem } from './problems';
import { standingOf } from './standing';
import { createDesigner, isDirty } from './store';

const SUMMARY = {
  id: 1,
  title: 'Test',
  version: 2,
  active: false,
  liveVersion: null,
  updatedAt: '',
};
const open = (document: WorkflowDocument) => createDesigner(TYPES, { summary: SUMMARY, document });
const chain = () =>
  open(workflow([node('start', 'manual_trigger'), node('a'), node('b')], 'start>a', 'a>b'));

describe('undo', () => {
  test('takes back the typing in one field at once, and then nothing is unsaved', () => {
    const designer = chain();
    for (const label of ['O', 'Ov', 'Oven']) designer.changeData('a', { label });
    designer.changeData('a', { label: 'Oven', keepInput: true });
    designer.undo();
    expect(designer.document().nodes[1]?.data).toEqual({ label: 'Oven' });
    designer.undo();
    expect(isDirty(designer.get())).toBe(false);
    designer.redo();
    expect(designer.document().nodes[1]?.data).toEqual({ label: 'Oven' });
  });

  test('what is typed while a save is under way stays unsaved', () => {
    const designer = chain();
    designer.changeData('a', { label: 'Sent' });
    const sent = designer.document();
    designer.changeData('a', { label: 'Later' });
    designer.markSaved(sent, { summary: { ...SUMMARY, version: 3 }, document: sent });
    expect(designer.document().nodes[1]?.data.label).toBe('Later');
    expect(isDirty(designer.get())).toBe(true);
  });
});

describe('edges', () => {
  test.each([
    ['b', 'a', /cycle/],
    ['a', 'a', /cycle/],
    ['a', 'start', /trigger/],
    ['a', 'b', /already/],
  ])('%s to %s is refused', (source, target, reason) => {
    const designer = chain();
    expect(designer.connect({ source, target })).toMatch(reason);
    expect(isDirty(designer.get())).toBe(false);
  });

  test('a node that is inserted keeps the order of running', () => {
    const designer = chain();
    designer.add(SET, { intoEdge: 'start output a' });
    expect(edgesOf(designer.document())).toEqual(['start>set_1', 'set_1>a', 'a>b']);
  });

  function switching(type: string, cases: JsonObject[], ...edges: string[]) {
    const designer = open(workflow([node('s', type, { cases }), node('a'), node('b')], ...edges));
    return (changed: JsonObject[]) => {
      designer.changeData('s', { cases: changed });
      return edgesOf(designer.document());
    };
  }

  test('they stay on their cases when those have no ids and are moved or removed', () => {
    const [hot, cold] = [{ value: 'hot' }, { value: 'cold' }];
    const change = switching('switch_node', [hot, cold], 's:case_0>a', 's:case_1>b');
    expect(change([cold, hot])).toEqual(['s:case_1>a', 's:case_0>b']);
    expect(change([hot])).toEqual(['s:case_0>a']);
  });

  test("they follow a connector that is retyped, by way of nothing and of another's name", () => {
    const high = { connector: 'high' };
    const change = switching('switch_conditional', [high, { connector: 'x' }], 's:high>a', 's:x>b');
    for (const connector of ['', 'hig', 'high']) change([high, { connector }]);
    expect(change([high, { connector: 'higher' }])).toEqual(['s:high>a', 's:higher>b']);
  });
});

test('a new node does not take the id, and so the secrets, of one that was just deleted', () => {
  const designer = open(workflow([node('set_1', 'set', { label: 'Set' })]));
  designer.edit((draft) => remove(draft, new Set(['set_1'])));
  expect(designer.add(SET, {})).toBe('set_2');
});

describe('paste', () => {
  test('copies get names of their own, and read each other', () => {
    const fields = { x: '{{ $node["Oven"].t }}', y: '{{ a.t }}', z: "{{ $node['start'].t }}" };
    const designer = open(
      workflow(
        [node('start'), node('a', 'set', { label: 'Oven' }), node('b', 'set', { fields })],
        'start>a',
        'a>b',
      ),
    );
    designer.paste(fragmentOf(designer.document(), new Set(['a', 'b']))!);
    const { nodes } = designer.document();
    expect(nodes.slice(2).map(({ id, data }) => [id, data])).toEqual([
      ['b', { fields }],
      ['a_2', { label: 'Oven 2' }],
      ['b_2', { fields: { x: '{{ $node["Oven 2"].t }}', y: '{{ a_2.t }}', z: fields.z } }],
    ]);
    expect(edgesOf(designer.document())).toEqual(['start>a', 'a>b', 'a_2>b_2']);
    expect(nodes[3]?.position).not.toEqual(nodes[1]?.position);
  });

  test.each(['', 'hello', '[1]', '{"nodes": 3}', '{"nodes": [{"id": "a"}]}'])(
    '%j is no fragment',
    (text) => {
      expect(readFragment(text)).toBeUndefined();
    },
  );
});

test('notes of another shape survive beside those that are drawn', () => {
  const designer = open({ ...workflow([]), notes: 'From a script' });
  designer.addNote({ x: 0, y: 0 });
  expect(designer.document().notes).toEqual([
    'From a script',
    expect.objectContaining({ text: '' }),
  ]);
});

test('tidying up lifts a note that a node would cover', () => {
  const note = (y: number) => ({
    id: `at ${y}`,
    text: '',
    position: { x: 0, y },
    width: 200,
    height: 100,
  });
  const { notes } = tidy({ ...workflow([node('a')]), notes: [note(10), note(400)] }, TYPES);
  expect(notes).toMatchObject([{ position: { y: -150 } }, note(400)]);
});

test.each([
  [null, false, 'Version 2 is saved', 'Activate'],
  [2, false, 'No changes', undefined],
  [2, true, 'Unsaved changes to version 2', 'Activate changes'],
  [1, false, 'Version 2 is saved, but not live', 'Activate changes'],
])('live version %s, unsaved %s: %s', (liveVersion, dirty, text, activation) => {
  const standing = standingOf({ ...SUMMARY, liveVersion }, dirty);
  expect([standing.text, standing.activation]).toEqual([text, activation]);
});

test('a problem names its field as the form does', () => {
  expect(describeProblem({ field: 'cases[0].leftValue', message: 'is required' })).toBe(
    'Cases › 1 › Left value: is required',
  );
});
