import { Code, Input } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { api, path } from '../../api/client';
import type { JsonObject } from '../../api/json';
import { Facts } from '../../ui/Facts';
import { JsonView } from '../../ui/JsonView';
import { QueryState } from '../../ui/states';
import { Time } from '../../ui/Time';

export interface DeadLetter {
  id: number;
  received_at: string;
  reason: string;
  source: string;
  message_id: string | null;
  type: string | null;
  correlation_id: string | null;
  sent_at: string | null;
  properties: JsonObject;
}

export function LetterDetails({ id }: { id: number }) {
  const letter = useQuery({
    queryKey: ['dead-letter', id],
    queryFn: () => api.get<DeadLetter & { body: JsonObject }>(path`/dead-letters/${id}`),
  });
  return (
    <QueryState query={letter}>
      {({ body, properties, ...about }) => (
        <>
          <Facts
            facts={{
              Reason: about.reason,
              From: about.source,
              Type: about.type,
              Sent: <Time value={about.sent_at} millis />,
              Received: <Time value={about.received_at} millis />,
              'Message id': about.message_id,
              'Correlation id': about.correlation_id,
            }}
          />
          {Object.keys(properties).length > 0 && (
            <div>
              <Input.Label>Properties</Input.Label>
              <JsonView label="Properties" value={properties} />
            </div>
          )}
          <div>
            <Input.Label>Body</Input.Label>
            {typeof body.text === 'string' ? (
              <Code block mah={320} style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}>
                {body.text}
              </Code>
            ) : (
              <JsonView label="Body" value={body.values ?? body} />
            )}
          </div>
        </>
      )}
    </QueryState>
  );
}
