import { useEffect } from 'react';
import { stringifyJson } from '../../api/json';
import { notifyError } from '../../ui/notify';
import { fragmentOf, readFragment } from './clipboard';
import { chordOf, COMMANDS, type Command } from './commands';
import { useDesigner } from './store';
import { useView } from './useView';

type Zone = 'canvas' | 'panel' | 'fields' | 'dialog';

function zoneOf(focused: EventTarget | null): Zone {
  const within = (selector: string) =>
    focused instanceof Element && focused.closest(selector) !== null;
  if (document.querySelector('[aria-modal="true"]') || within('[role="dialog"], [role="menu"]'))
    return 'dialog';
  if (within('input, textarea, select, [contenteditable="true"]')) return 'fields';
  return within('.designer-side') ? 'panel' : 'canvas';
}

function reaches({ reach }: Command, zone: Zone): boolean {
  return zone === 'canvas' || zone === reach || (zone === 'panel' && reach === 'fields');
}

/** The designer's shortcuts. Copy and paste go by the browser's events, which need no permission or HTTPS. */
export function useKeys(mayEdit: boolean): void {
  const designer = useDesigner();
  const view = useView();
  useEffect(() => {
    function press(event: KeyboardEvent) {
      // The browser's autofill sends this event without a key.
      if (event.defaultPrevented || !event.key) return;
      const command = Object.values<Command>(COMMANDS).find(({ keys }) =>
        keys.includes(chordOf(event)),
      );
      if (!command || !(mayEdit || command.harmless) || !reaches(command, zoneOf(event.target)))
        return;
      event.preventDefault();
      command.run(designer, view);
    }

    function copy(event: ClipboardEvent) {
      const fragment = fragmentOf(designer.document(), designer.get().selection);
      if (!fragment || zoneOf(document.activeElement) !== 'canvas' || getSelection()?.toString())
        return;
      event.preventDefault();
      event.clipboardData?.setData('text/plain', stringifyJson(fragment, 2));
      if (event.type === 'cut' && mayEdit) COMMANDS.remove.run(designer);
    }

    function paste(event: ClipboardEvent) {
      if (!mayEdit || zoneOf(document.activeElement) !== 'canvas') return;
      event.preventDefault();
      const fragment = readFragment(event.clipboardData?.getData('text/plain') ?? '');
      if (fragment) designer.paste(fragment, view.middle());
      else notifyError('The clipboard holds no nodes and no workflow.');
    }

    const listening = new AbortController();
    const { signal } = listening;
    window.addEventListener('keydown', press, { signal });
    window.addEventListener('copy', copy, { signal });
    window.addEventListener('cut', copy, { signal });
    window.addEventListener('paste', paste, { signal });
    return () => listening.abort();
  }, [designer, view, mayEdit]);
}
