import { PageHeader } from '../../ui/PageHeader';

export function ExecutionsPage() {
  return <PageHeader title="Executions" />;
}
