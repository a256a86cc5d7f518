import { IconEye, IconPencil, IconTemplate, IconTrash } from '@tabler/icons-react';
import { useState } from 'react';
import { path } from '../../api/client';
import { useSession } from '../../api/session';
import { IconButton } from '../../ui/IconButton';
import { NewButton } from '../../ui/NewButton';
import { PagedTable } from '../../ui/PagedTable';
import { PageHeader } from '../../ui/PageHeader';
import { SearchInput } from '../../ui/SearchInput';
import { EmptyState } from '../../ui/states';
import { Time } from '../../ui/Time';
import { useDelete } from '../../ui/useAction';
import { LayoutDialog, type Layout } from './LayoutDialog';

export function LayoutsPage() {
  const mayEdit = useSession().can('editor');
  const [search, setSearch] = useState('');
  const [open, setOpen] = useState<{ layout?: Layout }>();
  const remove = useDelete();
  return (
    <>
      <PageHeader
        title="Message layouts"
        description="Frames that mail nodes put around their message."
      >
        <SearchInput label="Search layouts" onSearch={setSearch} />
        {mayEdit && <NewButton onClick={() => setOpen({})}>New layout</NewButton>}
      </PageHeader>
      <PagedTable<Layout>
        label="Message layouts"
        route="/message-layouts"
        search={search}
        searchIn={(layout) => [layout.id, layout.name, layout.subject]}
        rowKey={(layout) => layout.id}
        empty={
          <EmptyState icon={IconTemplate} title="No layouts yet">
            With a layout, many mails share one heading and one signature.
          </EmptyState>
        }
        columns={[
          { title: 'Id', cell: ({ id }) => id },
          { title: 'Name', cell: ({ name }) => name },
          { title: 'Subject', cell: ({ subject }) => subject },
          {
            title: 'Parts',
            cell: ({ text, html }) => [text && 'Text', html && 'HTML'].filter(Boolean).join(', '),
          },
          {
            title: 'Changed',
            cell: ({ updatedAt, updatedBy }) => (
              <>
                <Time value={updatedAt} /> by {updatedBy}
              </>
            ),
          },
        ]}
        actions={(layout) =>
          mayEdit ? (
            <>
              <IconButton label="Edit" icon={IconPencil} onClick={() => setOpen({ layout })} />
              <IconButton
                label="Delete"
                icon={IconTrash}
                onClick={() =>
                  remove(
                    layout.id,
                    path`/message-layouts/${layout.id}`,
                    'Every mail node that names it fails until there is another with this id.',
                  )
                }
              />
            </>
          ) : (
            <IconButton label="Show" icon={IconEye} onClick={() => setOpen({ layout })} />
          )
        }
      />
      {open && <LayoutDialog {...open} onClose={() => setOpen(undefined)} />}
    </>
  );
}
