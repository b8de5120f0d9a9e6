// @ts-check
// The audit in hand, kept in the browser so that a reload loses nothing.

const KEY = 'headcount-audit';

/**
 * @typedef {{ time: number, frame: number, direction: Direction }} Mark
 *
 * @typedef {object} Audit
 * @property {string} camera
 * @property {Shape} line as it lay when the audit began
 * @property {string} lineAsOf by which the server knows the line if it is renamed meanwhile
 * @property {import('./stretch.js').Span[]} spans
 * @property {SiteState['privacy']} privacy
 * @property {Mark[]} tally in the order of the key presses
 * @property {number} position the time of the frame on show
 * @property {number} watched the latest time that has been shown
 * @property {boolean} [revealed] whether the auditor has seen what was counted
 * @property {boolean} [amended] whether the tally was changed after that
 * @property {string} [auditor]
 * @property {Comparison} [comparison]
 */

/** @returns {Audit | null} */
export function loadAudit() {
  try {
    const audit = JSON.parse(localStorage.getItem(KEY) ?? 'null');
    return audit?.spans?.length > 0 && audit.line?.points && Array.isArray(audit.tally) ? audit : null;
  } catch {
    return null;
  }
}

/** Tells whether the browser had room for it. @param {Audit} audit */
export function saveAudit(audit) {
  try {
    localStorage.setItem(KEY, JSON.stringify(audit));
    return true;
  } catch {
    return false;
  }
}

export function discardAudit() {
  localStorage.removeItem(KEY);
}

/** Calls back when another tab changes it. @param {() => void} onChange @param {AbortSignal} signal */
export function watchOtherTabs(onChange, signal) {
  addEventListener('storage', ({ key }) => key === KEY && onChange(), { signal });
}
