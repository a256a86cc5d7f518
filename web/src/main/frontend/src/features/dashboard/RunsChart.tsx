import { BarChart, ChartTooltip } from '@mantine/charts';
import { useNavigate } from 'react-router';
import { formatTime } from '../../ui/format';
import { executionsLink } from '../executions/model';
import type { Dashboard } from './api';

const FAILED = { name: 'failed', label: 'Failed', color: 'red.6' };
const ALL_OUTCOMES = [
  { name: 'success', label: 'Success', color: 'teal.6' },
  FAILED,
  { name: 'other', label: 'Cancelled or unfinished', color: 'gray.5' },
];

const compact = new Intl.NumberFormat('en', { notation: 'compact' });
const day = new Intl.DateTimeFormat('en', { month: 'short', day: 'numeric' });

interface Props {
  dashboard: Dashboard;
  workflow: string | null;
  /** A few failures would vanish beside many successes, so they also have a chart of their own. */
  failuresOnly?: boolean;
}

/** A click on a bar lists its runs. */
export function RunsChart({ dashboard: { series, stepSeconds }, workflow, failuresOnly }: Props) {
  const navigate = useNavigate();
  const shown = failuresOnly ? [FAILED] : ALL_OUTCOMES;
  const inDays = stepSeconds > 3600;
  const endOf = (at: string) => new Date(Date.parse(at) + stepSeconds * 1000).toISOString();
  const minute = (at: string) => formatTime(at).slice(0, 16);
  const ticksApart = inDays ? 4 : series.length / 6;
  return (
    <BarChart
      h={190}
      type="stacked"
      dataKey="at"
      data={series.map((step) => ({ ...step, other: step.runs - step.success - step.failed }))}
      series={shown}
      tickLine="none"
      xAxisProps={{
        interval: ticksApart - 1,
        tickFormatter: (at: string) => (inDays ? day.format(new Date(at)) : minute(at).slice(11)),
      }}
      yAxisProps={{
        width: 40,
        allowDecimals: false,
        tickFormatter: (count: number) => compact.format(count),
      }}
      tooltipProps={{
        content: ({ label, payload }) =>
          label ? (
            <ChartTooltip
              label={`${minute(String(label))} to ${minute(endOf(String(label))).slice(inDays ? 0 : 11)}`}
              payload={[...payload]}
              series={shown}
              valueFormatter={(count) => count.toLocaleString('en')}
            />
          ) : null,
      }}
      gridProps={{ yAxisId: 'left' }}
      barChartProps={{ barCategoryGap: '15%' }}
      barProps={{
        cursor: 'pointer',
        // So that a bar too low to hit can be clicked anywhere above it.
        background: { fill: 'transparent' },
        onClick: ({ payload }) => {
          const since = (payload as { at: string }).at;
          const status = failuresOnly ? 'failed' : null;
          void navigate(executionsLink({ workflow, status, since, until: endOf(since) }));
        },
      }}
    />
  );
}
