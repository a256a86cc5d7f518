export interface History<T> {
  past: T[];
  present: T;
  future: T[];
  /** What the last change was to. More changes to the same make one step with it. */
  topic?: string;
}

const MOST_STEPS = 200;

export function begin<T>(present: T): History<T> {
  return { past: [], present, future: [] };
}

/** What a change to `topic` is undone to. */
export function startOf<T>(history: History<T>, topic: string | undefined): T {
  return topic !== undefined && topic === history.topic
    ? (history.past.at(-1) ?? history.present)
    : history.present;
}

export function record<T>(history: History<T>, present: T, topic?: string): History<T> {
  if (present === history.present) return history;
  const goesOn = topic !== undefined && topic === history.topic;
  const past = goesOn ? history.past : [...history.past, history.present].slice(-MOST_STEPS);
  return { past, present, future: [], topic };
}

/** Makes the next change a step of its own. */
export function seal<T>(history: History<T>): History<T> {
  return history.topic === undefined ? history : { ...history, topic: undefined };
}

export function undo<T>(history: History<T>): History<T> {
  const { past, present, future } = history;
  const before = past.at(-1);
  return before === undefined
    ? history
    : { past: past.slice(0, -1), present: before, future: [present, ...future] };
}

export function redo<T>(history: History<T>): History<T> {
  const [next, ...future] = history.future;
  return next === undefined
    ? history
    : { past: [...history.past, history.present], present: next, future };
}
