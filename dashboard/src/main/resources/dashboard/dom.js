// The only way that the pages make elements. Strings become text nodes, so names stay text.

/** Makes an element from 'tag.class.class', its properties and its children. */
export function el(selector, properties = {}, ...children) {
  const [tag, ...classes] = selector.split('.');
  const element = Object.assign(document.createElement(tag), properties);
  element.classList.add(...classes);
  element.append(...present(children));
  return element;
}

/** Replaces an element's children only if they differ, which keeps focus and selection. */
export function show(parent, ...children) {
  const next = el('div', {}, ...children);
  const old = parent.childNodes;
  const same = old.length === next.childNodes.length
    && [...next.childNodes].every((child, i) => child.isEqualNode(old[i]));
  if (!same) parent.replaceChildren(...next.childNodes);
}

function present(children) {
  return children.flat().filter((child) => child !== null && child !== undefined && child !== false);
}

export function button(label, onclick, kind = 'plain') {
  return el(`button.${kind}`, { type: 'button', onclick }, label);
}

/** A row of buttons of which one is pressed. Choices are [value, label]. */
export function switcher(choices, chosen, onChoose) {
  const press = (value) => buttons.forEach((one, i) => {
    one.setAttribute('aria-pressed', choices[i][0] === value);
  });
  const buttons = choices.map(([value, label]) => button(label, () => {
    press(value);
    onChoose(value);
  }, 'choice'));
  press(chosen);
  return el('div.switcher', {}, buttons);
}

export function download(name, blob) {
  const link = el('a', { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
