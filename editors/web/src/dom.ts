// Builds elements. A string among the children is always text.

type Attributes = Record<string, string | number>;
type Child = Node | string;

function filled<T extends Element>(element: T, attributes: Attributes, children: Child[]): T {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  for (const child of children) element.append(child);
  return element;
}

export function html<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  children: Child[] = [],
) {
  return filled(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes, children: Child[] = []): SVGElement {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** What stands in backticks becomes code. */
export function withCode(text: string): Child[] {
  return text
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 ? html("code", {}, [part]) : part));
}

export function button(label: string, attributes: Attributes, act: () => void): HTMLButtonElement {
  const element = html("button", { type: "button", ...attributes }, withCode(label));
  element.onclick = act;
  return element;
}

export function byId<T extends HTMLElement>(id: string, type: new () => T): T {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no ${id}`);
  return element;
}

/** Tells the user how an action went. */
export function notify(...message: Child[]): void {
  byId("notice", HTMLElement).replaceChildren(...message);
}
