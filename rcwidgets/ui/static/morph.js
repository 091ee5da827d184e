// Brings a part of a form up to date in place, so that the cursor, a drag and an open fold all stay as they are.

/** @param {Node} node */
function identity(node) {
  if (!(node instanceof Element)) return node.nodeName;
  const name = node.getAttribute("data-part") ?? node.getAttribute("data-control") ?? node.getAttribute("class");
  return `${node.nodeName} ${name}`;
}

/** @param {Element} old @param {Element} fresh */
function copyAttributes(old, fresh) {
  if (old instanceof HTMLDetailsElement) {
    const reason = fresh.getAttribute("data-open");
    fresh.toggleAttribute("open", old.open || (reason !== null && reason !== old.dataset.open));
  }
  const own = old.hasAttribute("data-part") ? "style" : "";
  for (const name of old.getAttributeNames()) if (name !== own && !fresh.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of fresh.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
}

/** The content of a part within is left alone. @param {Element} old @param {ParentNode} fresh */
function copyChildren(old, fresh) {
  const wanted = [...fresh.childNodes];
  const identities = wanted.map(identity);
  let next = old.firstChild;
  wanted.forEach((child, place) => {
    while (next && !identities.includes(identity(next), place)) {
      const gone = next;
      next = next.nextSibling;
      gone.remove();
    }
    if (!next || identity(next) !== identities[place]) return void old.insertBefore(child, next);
    if (next instanceof Element && child instanceof Element) {
      copyAttributes(next, child);
      if (!next.hasAttribute("data-part")) copyChildren(next, child);
    } else if (next.nodeValue !== child.nodeValue) next.nodeValue = child.nodeValue;
    next = next.nextSibling;
  });
  while (old.childNodes.length > wanted.length) old.lastChild?.remove();
}

/** @param {Element} part @param {string} markup */
export function morph(part, markup) {
  const template = document.createElement("template");
  template.innerHTML = markup;
  for (const fold of template.content.querySelectorAll("details[data-open]")) fold.setAttribute("open", "");
  copyChildren(part, template.content);
}
