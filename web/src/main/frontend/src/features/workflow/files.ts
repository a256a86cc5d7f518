import { isJsonObject, parseJson, stringifyJson, type Json } from '../../api/json';
import { membersOf } from '../forms/record';
import { SECRET_MARKER, type Schema } from '../forms/schema';
import { workflows } from './api';
import type { NodeTypes, WorkflowDocument, WorkflowSummary } from './model';

function masked(value: Json, schema: Schema | undefined): Json {
  if (!schema || value === null || value === '') return value;
  if (schema.writeOnly) return SECRET_MARKER;
  if (Array.isArray(value)) return value.map((item) => masked(item, schema.items));
  if (!isJsonObject(value)) return value;
  const fields = new Map(membersOf(schema, value, []).map((member) => [member.key, member.schema]));
  return Object.fromEntries(
    Object.entries(value).map(([name, item]) => [
      name,
      masked(item, fields.get(name) ?? schema.additionalProperties),
    ]),
  );
}

/** A draft holds the secrets that were typed since it was last saved. */
export function withoutSecrets(document: WorkflowDocument, types: NodeTypes): WorkflowDocument {
  const nodes = document.nodes.map((node) => {
    const data = masked(node.data, types.get(node.type)?.schema);
    return isJsonObject(data) ? { ...node, data } : node;
  });
  return { ...document, nodes };
}

function download(title: string, content: Json): void {
  const link = document.createElement('a');
  link.download = `${title.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '') || 'workflow'}.json`;
  link.href = URL.createObjectURL(
    new Blob([stringifyJson(content, 2), '\n'], { type: 'application/json' }),
  );
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export async function exportSaved({ id, title }: WorkflowSummary): Promise<void> {
  download(title, parseJson(await workflows.export(id)));
}

/** Works without the server, and for a draft that it would refuse. */
export function exportDraft(draft: WorkflowDocument, types: NodeTypes): void {
  download(draft.title, withoutSecrets(draft, types));
}

/** Opens the browser's file chooser. */
export function chooseFile(take: (file: File) => void): void {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    accept: '.json,application/json',
  });
  input.onchange = () => input.files?.[0] && take(input.files[0]);
  input.click();
}
