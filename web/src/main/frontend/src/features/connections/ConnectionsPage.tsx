import { PageHeader } from '../../ui/PageHeader';

export function ConnectionsPage() {
  return <PageHeader title="Connections" />;
}
