import { isJsonObject, type Json } from '../../api/json';

export interface Table {
  columns: string[];
  rows: Map<string, Json>[];
  /** How many rows the data has, which may be more than are given. */
  total: number;
  /** The fields that stand beside the records in `data`. */
  beside: Map<string, Json>;
}

const MOST_ROWS = 100;
const MOST_COLUMNS = 100;
const DEEPEST = 4;

function cellsOf(value: Json, path = '', depth = 0): [string, Json][] {
  const members = isJsonObject(value) && depth < DEEPEST ? Object.entries(value) : [];
  if (members.length === 0) return [[path || 'value', value]];
  return members.flatMap(([key, member]) =>
    cellsOf(member, path ? `${path}.${key}` : key, depth + 1),
  );
}

/** A list, or the records in `data`, as rows; anything else as one. Nested fields get columns. */
export function tableOf(value: Json): Table {
  const { data, ...others } = isJsonObject(value) ? value : {};
  const isRecords = Array.isArray(data) && data.every(isJsonObject);
  const items = isRecords ? data : Array.isArray(value) ? value : [value];
  const rows = items.slice(0, MOST_ROWS).map((item) => new Map(cellsOf(item)));
  const columns = [...new Set(rows.flatMap((row) => [...row.keys()]))].slice(0, MOST_COLUMNS);
  const beside = new Map(isRecords && Object.keys(others).length > 0 ? cellsOf(others) : []);
  return { columns, rows, total: items.length, beside };
}
