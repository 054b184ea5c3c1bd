const CONTROLS = 'button, a[href], input, select, [tabindex="0"]';

function isUsable(element: Element): boolean {
  return element.isConnected && element.checkVisibility() && !element.matches(':disabled');
}

/** An attachment. When the focused control goes, is hidden or is disabled, the first other takes over. */
export function keepsFocus(root: HTMLElement): () => void {
  let last: Element | null = null;
  const note = ({ target }: FocusEvent): void => {
    last = root.contains(target as Node) ? (target as Element) : null;
  };
  const observer = new MutationObserver(() => {
    if (!last || isUsable(last)) return;
    [...root.querySelectorAll<HTMLElement>(CONTROLS)]
      .find(isUsable)
      ?.focus({ preventScroll: true });
  });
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
