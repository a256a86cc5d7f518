import { PageHeader } from '../../ui/PageHeader';

export function ExecutionPage() {
  return <PageHeader title="Execution" />;
}
