// Elements. Strings go in as text nodes and nowhere else, so no name can become markup.

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function button(text, title, onclick) {
  return element('button', { type: 'button', title, onclick }, text);
}

/** The content of a tooltip: a heading, and rows of a label and a value. */
function tip(heading, rows) {
  const lines = rows.map((row) => element('div', {}, ...row.map((text) => element('span', {}, text))));
  return element('div', { className: 'tip' }, element('strong', {}, heading), ...lines);
}

/** A chart's tooltip. It is an element, because ECharts takes a string for markup. */
function tooltip(content) {
  return { confine: true, borderWidth: 0, transitionDuration: 0, formatter: content };
}

const pointerTip = document.body.appendChild(element('div', { id: 'pointer-tip', hidden: true }));

/** Shows a tooltip beside a point of the window, or hides it if there is no content. */
function showPointerTip(content, x, y) {
  const margin = 14;
  pointerTip.hidden = !content;
  if (!content) return;
  pointerTip.replaceChildren(content);
  const place = (at, size, room) =>
    `${Math.max(0, at + margin + size < room ? at + margin : at - margin - size)}px`;
  pointerTip.style.left = place(x, pointerTip.offsetWidth, document.documentElement.clientWidth);
  pointerTip.style.top = place(y, pointerTip.offsetHeight, window.innerHeight);
}

window.addEventListener('scroll', () => showPointerTip(null));

/** A choice among [label, value] pairs. Whoever shows it keeps its `value` up to date. */
function choice(label, options, initial = options[0][1]) {
  return { label, options, value: initial };
}

/** A choice of what to show. Paper names it, or with `printAll` has a chart for each option. */
function partChoice(label, options, printAll) {
  return { ...choice(label, options), printAll };
}

/** A choice among the pages of a list that may be too long for one chart. */
function pages(label, items, size, nameOf) {
  const options = [];
  for (let at = 0; at < items.length; at += size) {
    const page = items.slice(at, at + size);
    options.push([[...new Set([page[0], page[page.length - 1]])].map(nameOf).join(' to '), page]);
  }
  return partChoice(label, options, false);
}

function selector(chosen, onchange) {
  const select = element('select', { name: chosen.label, autocomplete: 'off' });
  for (const [label, value] of chosen.options) {
    select.append(element('option', { selected: value === chosen.value }, label));
  }
  select.onchange = () => {
    chosen.value = chosen.options[select.selectedIndex][1];
    onchange();
  };
  return element('label', {}, chosen.label, select);
}
