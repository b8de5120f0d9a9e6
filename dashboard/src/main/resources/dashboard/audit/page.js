// @ts-check
// Checks a line's count against a person's own: choose a stretch, tally it, read the result.
import { el } from '../dom.js';
import { resultStep } from './result.js';
import { setupStep, subjectsOf } from './setup.js';
import { discardAudit, loadAudit, watchOtherTabs } from './store.js';
import { tallyStep } from './tally.js';

/**
 * @typedef {{ open: (audit: import('./store.js').Audit | null) => void, discard: () => void }} Steps
 *
 * What a step fills the page with. On a phone the pad comes straight under the picture.
 * @typedef {{ screen: Element, pad: Element, controls?: Element, cards?: Element[], below?: Element | false }} Parts
 */

/** @param {SiteState} first @param {AbortSignal} signal */
export function auditPage(first, signal) {
  let site = first;
  let audit = loadAudit();
  let step = new AbortController();
  let offered = '';
  const element = el('section.audit');
  const offer = () => JSON.stringify([subjectsOf(site), location.hash, site.timeZone]);

  /** @type {Steps} */
  const steps = {
    open(next) {
      audit = next;
      offered = offer();
      step.abort();
      step = new AbortController();
      render(AbortSignal.any([signal, step.signal]));
    },
    discard() {
      if (audit?.tally.length && !confirm('This tally will be deleted. Download or print it first if you need it.')) return;
      discardAudit();
      steps.open(null);
    },
  };

  /** @param {AbortSignal} shown */
  function render(shown) {
    const subject = audit ?? chosenSubject(site);
    if (!subject) {
      fill('empty', el('h1', {}, 'There is no line to audit'),
        el('p', {}, 'Draw one under Zones & lines on a camera’s page, and let it count for a few minutes.'));
    } else if (!audit) {
      lay('setup', subject, setupStep(subject, site, steps, shown));
    } else if (audit.comparison) {
      lay('result', subject, resultStep(audit, audit.comparison, site, steps, shown));
    } else {
      lay('tally', subject, tallyStep(audit, site, steps, shown));
    }
  }

  /** @param {string} name @param {import('./setup.js').Subject} subject @param {Parts} parts */
  function lay(name, { camera, line }, { screen, controls, pad, cards = [], below }) {
    fill(`audit at-${name}`,
      el('div.title', {}, el('h1', {}, `Audit of ${line.id}`), el('span.hint', {}, camera)),
      el('div.stage', {}, screen, controls, below),
      el('aside.side', {}, el('div.stack', {}, pad, cards)));
  }

  /** @param {string} className @param {Element[]} children */
  function fill(className, ...children) {
    element.className = className;
    element.replaceChildren(...children);
  }

  watchOtherTabs(() => steps.open(loadAudit()), signal);
  steps.open(audit);
  return {
    element,
    /** @param {SiteState} latest */
    update(latest) {
      site = latest;
      if (!audit && offered !== offer()) steps.open(null);
    },
  };
}

/** The line that the address names, or else the first. @param {SiteState} site */
function chosenSubject(site) {
  const wanted = new URLSearchParams(location.hash.split('?')[1]);
  const all = subjectsOf(site);
  return all.find(({ camera, line }) => camera === wanted.get('camera') && line.id === wanted.get('line')) ?? all.at(0);
}
