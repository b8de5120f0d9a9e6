// @ts-check

/**
 * Runs the action of each key, named in lower case, except while the user types text. A key that is
 * held down acts once, unless it is repeating.
 * @param {Record<string, () => unknown>} actions @param {AbortSignal} signal
 */
export function onKeys(actions, signal, { repeating = false } = {}) {
  addEventListener('keydown', (event) => {
    const key = event.key.toLowerCase();
    const typing = event.target instanceof HTMLInputElement && event.target.type === 'text';
    if (typing || event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(actions, key)) return;
    event.preventDefault();
    if (repeating || !event.repeat) actions[key]();
  }, { signal });
}
