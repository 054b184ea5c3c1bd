/**
 * An attachment. When the focused control within goes, is hidden or is disabled, the element takes
 * the focus itself: on another control, a held key would press that too.
 */
export function keepsFocus(root: HTMLElement): () => void {
  let last: Element | null = null;
  const note = ({ target }: FocusEvent): void => {
    last = root.contains(target as Node) ? (target as Element) : null;
  };
  const observer = new MutationObserver(() => {
    const isLost = last && (!last.checkVisibility() || last.matches(':disabled'));
    if (isLost) root.focus({ preventScroll: true });
  });
  root.tabIndex = -1;
  document.addEventListener('focusin', note);
  observer.observe(root, {
    subtree: true,
    childList: true,
    attributeFilter: ['disabled', 'hidden', 'open'],
  });
  return () => {
    document.removeEventListener('focusin', note);
    observer.disconnect();
  };
}
