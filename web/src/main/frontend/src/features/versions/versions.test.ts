import { describe, expect, test } from 'vitest';
import type { JsonObject } from '../../api/json';
import { edgesOf, node, workflow } from '../workflow/testing';
import { changesBetween } from './diff';
import { merge } from './merge';

const withA = (data: JsonObject) => workflow([node('s'), node('a', 'set', data)], 's>a');

describe('changes', () => {
  test('name the nodes, fields and edges', () => {
    const before = workflow(
      [node('s'), node('a', 'set', { label: 'Oven', fields: { t: 1 } }), node('old')],
      's>a',
      'a>old',
    );
    const after = workflow(
      [node('s'), node('a', 'set', { label: 'Oven', fields: { t: 2 } }), node('new')],
      's>a',
      'a:error>new',
    );
    const changes = changesBetween(before, after);
    expect(changes.map(({ kind, part, name }) => `${kind} ${part} ${name}`)).toEqual([
      'changed Node Oven',
      'added Node new',
      'removed Node old',
      'added Edge Oven (error) → new',
      'removed Edge Oven → old',
    ]);
    expect(changes[0]?.fields).toEqual([{ path: 'fields.t', before: 1, after: 2 }]);
  });

  test('include the order of branches, and not the order of keys', () => {
    const nodes = [node('s'), node('a'), node('b')];
    expect(
      changesBetween(workflow(nodes, 's>a', 's>b'), workflow(nodes, 's>b', 's>a')),
    ).toMatchObject([{ name: 'The order of the branches after s' }]);
    expect(changesBetween(withA({ x: 1, y: 2 }), withA({ y: 2, x: 1 }))).toEqual([]);
  });

  test('include a value that became null or empty', () => {
    expect(
      changesBetween(withA({}), withA({ x: null, y: {} }))[0]?.fields.map(({ path }) => path),
    ).toEqual(['x', 'y']);
  });
});

describe('merging', () => {
  test('keeps both edits of one node, and reports only the field that both changed', () => {
    const sides = {
      base: withA({ x: 1, y: 1, z: 1, gone: 1 }),
      mine: withA({ x: 2, y: 1, z: 2, gone: 1 }),
      theirs: withA({ x: 1, y: 3, z: 3 }),
    };
    expect(merge(sides, 'mine')).toEqual({
      document: withA({ x: 2, y: 3, z: 2 }),
      clashes: [{ place: 'a › z', mine: 2, theirs: 3 }],
    });
    expect(merge(sides, 'theirs').document).toEqual(withA({ x: 2, y: 3, z: 3 }));
  });

  test('keeps both nodes when each added one under the same id', () => {
    const adding = (by: string) => workflow([node('s'), node('set_1', 'set', { by })], 's>set_1');
    const { document, clashes } = merge(
      { base: workflow([node('s')]), mine: adding('me'), theirs: adding('them') },
      'mine',
    );
    expect(document.nodes.map(({ id, data }) => [id, data.by])).toEqual([
      ['s', undefined],
      ['set_1', 'them'],
      ['set_2', 'me'],
    ]);
    expect(edgesOf(document)).toEqual(['s>set_1', 's>set_2']);
    expect(clashes).toEqual([]);
  });

  test('a node that one edited and the other removed is a clash, and stays with its edges or goes with them', () => {
    const sides = { base: withA({ x: 1 }), mine: withA({ x: 2 }), theirs: workflow([node('s')]) };
    expect(merge(sides, 'mine').document).toEqual(sides.mine);
    expect(merge(sides, 'theirs')).toMatchObject({
      document: sides.theirs,
      clashes: [{ place: 'a', theirs: undefined }],
    });
  });
});
