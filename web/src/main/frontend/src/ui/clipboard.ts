import { notifyDone, notifyError } from './notify';

/** Also works over plain HTTP, where browsers offer no `navigator.clipboard`. */
export function copyText(text: string): void {
  if (window.isSecureContext) {
    navigator.clipboard.writeText(text).then(() => notifyDone('Copied'), notifyError);
    return;
  }
  const fill = (event: ClipboardEvent) => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  window.addEventListener('copy', fill, true);
  const copied = document.execCommand('copy');
  window.removeEventListener('copy', fill, true);
  if (copied) notifyDone('Copied');
  else notifyError('This browser does not allow copying');
}
