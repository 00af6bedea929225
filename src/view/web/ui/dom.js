// Makes elements. Text only ever becomes a text node, so no name is read as HTML.

/** @typedef {Node | string | false | undefined} Child */
/**
 * @typedef {Record<string, string | number | boolean | undefined | ((event: Event) => unknown)>} Attributes
 */

/** @type {(id: string) => HTMLElement} */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * Sets attributes and replaces the children. A function listens to the event of its name.
 * @template {Element} Kind
 * @param {Kind} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function fill(element, attributes, ...children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name, value);
    else if (value !== undefined) element.setAttribute(name, `${value}`);
  }
  element.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

/**
 * @type {<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, attributes: Attributes, ...children: Child[]) =>
 *   HTMLElementTagNameMap[Tag]}
 */
export const html = (tag, attributes, ...children) =>
  fill(document.createElement(tag), attributes, ...children);

/** @type {(tag: string, attributes: Attributes, ...children: Child[]) => SVGElement} */
export const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, ...children);

/** @type {(text: string) => HTMLElement} */
export const faint = (text) => html('span', { class: 'faint' }, text);

/**
 * A name that may go on in the next line only after "_" or ".".
 * @type {(name: string) => Child[]}
 */
export const breakable = (name) =>
  name.split(/(?<=[_.])/).flatMap((word, index) => [index > 0 && html('wbr', {}), word]);

/** @type {(title: string, ...children: Child[]) => HTMLElement} */
export const section = (title, ...children) => html('section', {}, html('h2', {}, title), ...children);

/**
 * "A" or "B".
 * @type {(side: number) => HTMLElement}
 */
export const letterOf = (side) => html('span', { class: 'letter' }, 'AB'[side]);

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) => `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/**
 * With the digits that a float has.
 * @type {(value: number) => string}
 */
export const numberText = (value) => `${Number.isInteger(value) ? value : Number(value.toPrecision(7))}`;

/** @type {(point: Vec) => string} */
export const pointText = (point) => point.map((value) => Number(value.toFixed(4))).join(', ');

/**
 * The list with the item if it lacked it, and else without.
 * @type {<Item>(list: Item[], item: Item) => Item[]}
 */
export const toggled = (list, item) =>
  list.includes(item) ? list.filter((other) => other !== item) : [...list, item];
