export interface RetentionSettings {
  days: number;
  maxRuns: number;
  eventDays: number;
  auditDays: number;
  credentialDays: number;
  deadLetterDays: number;
}

/** What is in force for a workflow. Null stands for the server's setting. */
export interface WorkflowRetention {
  id: number;
  title: string;
  days: number | null;
  maxRuns: number | null;
  history: string;
  pending: boolean;
}

export const HISTORIES = [
  { value: 'full', label: 'Everything' },
  { value: 'summary', label: 'Times, input and output' },
  { value: 'failuresOnly', label: 'Nothing' },
];
