/** The element that the renderer is known to have put under `root`. */
export function find<Kind extends Element>(root: Element, selector: string, kind: new () => Kind): Kind {
  const found = root.querySelector(selector);
  if (found instanceof kind) return found;
  throw new Error(`The report has no ${selector}`);
}

/** The data that the renderer left under `root`. */
export function readData(root: Element): unknown {
  return JSON.parse(find(root, 'script', HTMLScriptElement).text);
}

/** Calls `act` when the button for `action` is pressed, and returns the button. */
export function onAction(root: Element, action: string, act: () => void): HTMLButtonElement {
  const button = find(root, `[data-action=${action}]`, HTMLButtonElement);
  button.addEventListener('click', act);
  return button;
}

/** A new HTML element. Strings become text. */
export function make(name: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(name);
  made.className = className;
  made.append(...children);
  return made;
}

/** A new SVG element. */
export function makeShape(name: string, attributes: Record<string, string | number>, text = ''): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  made.textContent = text;
  return made;
}
