type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | undefined>;

function filled<E extends Element>(element: E, attributes: Attributes, children: Child[]): E {
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) element.setAttribute(name, `${value}`);
  fill(element, ...children);
  return element;
}

/** Strings become text nodes, so a name can never become markup. */
export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export const html = (tag: string, attributes: Attributes = {}, ...children: Child[]): HTMLElement =>
  filled(document.createElement(tag), attributes, children);

export const svg = (tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement =>
  filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

/** Leaves equal text alone, so that a screen reader does not repeat it and a selection survives. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** Wraps `render` so that it runs only for data that differs from the last. */
export function whenChanged<T>(render: (data: T) => void): (data: T) => void {
  let last: string | undefined;
  return (data) => {
    const now = JSON.stringify([data]);
    if (now !== last) render(data);
    last = now;
  };
}

/** A drawing from the host, which has escaped every name in it. */
export const parsedSvg = (markup: string): Element =>
  new DOMParser().parseFromString(markup, 'image/svg+xml').documentElement;
