// @ts-check
// Asks the server what it makes of the layout being edited, so that its rules are written once.
import { failureOf, post } from '../api.js';

/**
 * Gives a function to call after each change. One question is under way at a time, and only the
 * latest change is asked about next.
 * @param {string} camera @param {() => Layout} layout @param {(advice: Advice, shapes: Shape[]) => void} onAdvice
 */
export function adviser(camera, layout, onAdvice) {
  let asked = '';
  /** @type {Layout | null} */
  let askedOf = null;
  let waiting = false;
  return async function ask() {
    if (waiting || (askedOf === layout() && asked === JSON.stringify(layout()))) return;
    [askedOf, asked] = [layout(), JSON.stringify(layout())];
    const shapes = [...layout().shapes];
    waiting = true;
    try {
      onAdvice(await post('layout/check', { camera, layout: layout() }), shapes);
    } catch (error) {
      asked = '';
      onAdvice({ floorProblem: `Not checked. ${failureOf(error)}`, shapes: [] }, shapes);
      return;
    } finally {
      waiting = false;
    }
    await ask();
  };
}
