import { path, type Query } from '../../../api/client';
import type { JsonObject } from '../../../api/json';
import { asList, asRecord, asText } from '../record';

interface Suggestion {
  value: string;
  detail?: string;
}

/** Where a picker's entries come from: a list of the server's, or none for fixed ones. */
export interface Source {
  route?: string;
  query?: Query;
  suggest: (items: JsonObject[]) => Suggestion[];
}

const ENCODINGS = ['auto', 'UTF-8', 'UTF-16LE', 'UTF-16BE', 'windows-1252', 'windows-1250'];

const plain = (values: string[]) => values.map((value) => ({ value }));

const by = (key: string, detail: string) => (items: JsonObject[]) =>
  items.map((item) => ({ value: asText(item[key]), detail: asText(item[detail]) }));

function modelFields(model: JsonObject, prefix = ''): string[] {
  const related = Object.entries(asRecord(model.relations)).flatMap(([name, relation]) =>
    modelFields(asRecord(relation), `${prefix}${name}.`),
  );
  return [...asList(model.fields).map((field) => prefix + asText(field)), ...related];
}

/** By editor. Each is given the editor's `of`, and the form's whole value. */
export const SOURCES: Record<string, (of: string[], root: JsonObject) => Source> = {
  choice: (of) => ({ suggest: () => plain(of) }),
  encoding: () => ({ suggest: () => plain(ENCODINGS) }),
  timezone: () => ({ suggest: () => plain(['UTC', ...Intl.supportedValuesOf('timeZone')]) }),
  credential: (of) => ({
    route: '/credential-names',
    suggest: (items) =>
      by('id', 'name')(items.filter(({ type }) => !of.length || of.includes(asText(type)))),
  }),
  event: () => ({ route: '/event-types', suggest: by('identifier', 'name') }),
  layout: () => ({ route: '/message-layouts', suggest: by('id', 'name') }),
  model: () => ({ route: '/models', suggest: by('alias', 'alias') }),
  modelField: (_of, root) => ({
    route: '/models',
    suggest: (models) => plain(modelFields(models.find(({ alias }) => alias === root.model) ?? {})),
  }),
  object: ([type]) => ({
    route: '/objects',
    query: { type, limit: 1000 },
    suggest: by('id', 'name'),
  }),
  objectGroup: ([group = 'tags']) => ({
    route: path`/object-groups/${group}`,
    suggest: by('name', 'name'),
  }),
};

/** "new york" finds `America/New_York`. Text that is an entry already hides none of the others. */
export function search(suggestions: Suggestion[], typed: string): Suggestion[] {
  const fold = (text: string) => text.toLowerCase().replaceAll('_', ' ').trim();
  const chosen = suggestions.filter(({ value }) => value === typed);
  if (chosen.length > 0) return [...chosen, ...suggestions.filter(({ value }) => value !== typed)];
  return suggestions.filter(({ value, detail }) =>
    fold(`${value} ${detail ?? ''}`).includes(fold(typed)),
  );
}
