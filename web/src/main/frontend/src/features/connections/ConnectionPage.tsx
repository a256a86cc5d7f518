import { PageHeader } from '../../ui/PageHeader';

export function ConnectionPage() {
  return <PageHeader title="Connection" />;
}
