import { PageHeader } from '../../ui/PageHeader';

export function DesignerPage() {
  return <PageHeader title="Designer" />;
}
