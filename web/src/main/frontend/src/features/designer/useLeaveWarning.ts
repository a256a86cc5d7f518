import { useEffect } from 'react';
import { useBlocker } from 'react-router';
import { confirm } from '../../ui/confirm';
import { isDirty, useDesigner } from './store';

/** Asks before unsaved work is left behind, by a link, the back button or closing the tab. */
export function useLeaveWarning(): void {
  const designer = useDesigner();
  const blocker = useBlocker(
    ({ nextLocation }) =>
      isDirty(designer.get()) &&
      nextLocation.pathname !== `/workflows/${designer.get().workflow?.id ?? 'new'}`,
  );

  useEffect(() => {
    if (blocker.state !== 'blocked') return;
    void confirm({
      title: 'Leave without saving?',
      message: 'This workflow has changes that are not saved. They are lost if you leave.',
      confirmLabel: 'Leave',
      danger: true,
    }).then((leave) => (leave ? blocker.proceed() : blocker.reset()));
  }, [blocker]);

  useEffect(() => {
    const warn = (event: BeforeUnloadEvent) => isDirty(designer.get()) && event.preventDefault();
    window.addEventListener('beforeunload', warn);
    return () => window.removeEventListener('beforeunload', warn);
  }, [designer]);
}
