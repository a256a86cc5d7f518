import type { NodeRecord } from './model';

/** A node's row in the timeline. In a loop it has a record for each item. */
export interface Lane {
  nodeId: string;
  records: NodeRecord[];
  first: NodeRecord;
  status: string;
  failed: number;
  durationMs: number;
  /** Where its bar starts and ends, as shares of the whole run. */
  from: number;
  to: number;
}

/** In the order in which the nodes first ran. */
export function lanesOf(records: NodeRecord[]): Lane[] {
  const lanes = new Map<string, Lane>();
  let [start, end] = [Infinity, -Infinity];
  for (const record of records) {
    const from = Date.parse(record.started_at);
    const to = from + record.duration_ms;
    const lane = lanes.get(record.node_id) ?? {
      nodeId: record.node_id,
      records: [],
      first: record,
      status: 'skipped',
      failed: 0,
      durationMs: 0,
      from: Infinity,
      to: -Infinity,
    };
    lanes.set(record.node_id, lane);
    lane.records.push(record);
    lane.durationMs += record.duration_ms;
    if (record.status === 'failed') lane.failed++;
    if (record.status !== 'skipped') lane.status = lane.failed ? 'failed' : record.status;
    [lane.from, lane.to] = [Math.min(lane.from, from), Math.max(lane.to, to)];
    [start, end] = [Math.min(start, from), Math.max(end, to)];
  }
  const share = (time: number) => (time - start) / Math.max(1, end - start);
  return [...lanes.values()].map((lane) => ({
    ...lane,
    from: share(lane.from),
    to: share(lane.to),
  }));
}

/** A loop item as people count: "3", or "3.1" in a loop within a loop. Empty outside loops. */
export function itemOf({ loop_indexes }: { loop_indexes: number[] }): string {
  return loop_indexes.map((index) => index + 1).join('.');
}

/** What a person looks for first: the latest failure, else the last that ran. */
export function mostTelling(records: NodeRecord[]): NodeRecord | undefined {
  return (
    records.findLast((record) => record.status === 'failed') ??
    records.findLast((record) => record.status !== 'skipped') ??
    records.at(-1)
  );
}
