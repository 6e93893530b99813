// The page on paper. Charts are drawn again for it as vectors, and a table that is too wide is cut into parts.

/** What A4 and Letter both leave within the style sheet's margins, less a chart's heading and caption. */
const PAPER = { width: 690, height: 830 };
const MOST_COPIES = 12;
const printers = [];

/** A wider picture sets its panels side by side, so a tall one may have to shrink less. */
function printedPicture(pictureAt) {
  const scaleOf = ({ width, picture }) => Math.min(PAPER.width / width, PAPER.height / picture.height);
  let best = null;
  for (const width of [PAPER.width, 940, 1150]) {
    if (best && scaleOf(best) >= PAPER.width / width) break;
    const tried = { width, picture: pictureAt(width) };
    if (!best || scaleOf(tried) > scaleOf(best)) best = tried;
  }
  const svg = svgElement(best.picture, best.width);
  svg.style.maxHeight = `${PAPER.height}px`;
  return { svg, caption: best.picture.caption };
}

/** Paper has no menus: it gets a chart for each option of a choice marked `printAll`, and names the part shown of any other. */
function printedCards(heading, choices, pictureAt) {
  const menus = choices.filter(({ options }) => options.length > 1);
  const all = menus.find(({ printAll, options }) => printAll && options.length <= MOST_COPIES);
  const chosen = all?.value;
  const copies = (all?.options ?? [[]]).map(([, value]) => {
    if (all) all.value = value;
    const { svg, caption } = printedPicture(pictureAt);
    const parts = menus.filter(({ printAll }) => printAll !== undefined)
      .map((menu) => `${menu.label}: ${menu.options.find(([, each]) => each === menu.value)[0]}.`);
    return element('section', { className: 'printed' }, element('h2', {}, heading), svg,
      element('p', { className: 'caption' }, [...parts, caption].join(' ')));
  });
  if (all) all.value = chosen;
  return copies;
}

/** How many of the first columns tell the rows apart, within half of the paper. */
function keyColumns(table, widths) {
  const rows = [...table.tBodies[0].rows];
  const apart = (keys) => new Set(rows.map(({ cells }) => [...cells].slice(0, keys).map((cell) => cell.textContent).join('\n'))).size === rows.length;
  let keys = 1;
  while (!apart(keys) && keys < widths.length && sum(widths.slice(0, keys + 1)) < PAPER.width / 2) keys++;
  return keys;
}

/** The table as several, each with its key columns and as many others as fit; or none, if it fits whole. */
function printedParts(table) {
  table.classList.add('measured');
  const widths = [...table.tHead.rows[0].cells].map((cell) => cell.getBoundingClientRect().width);
  table.classList.remove('measured');
  if (sum(widths) <= PAPER.width) return [];
  const keys = keyColumns(table, widths);
  const starts = [];
  let room = 0;
  for (let column = keys; column < widths.length; column++) {
    if (widths[column] > room) {
      starts.push(column);
      room = PAPER.width - sum(widths.slice(0, keys));
    }
    room -= widths[column];
  }
  return starts.map((start, index) => {
    const part = table.cloneNode(true);
    const isElsewhere = (column) => column >= keys && (column < start || column >= (starts[index + 1] ?? Infinity));
    for (const row of part.rows) [...row.cells].filter((_, column) => isElsewhere(column)).forEach((cell) => cell.remove());
    return element('div', { className: `printed ${table.parentElement.className}` }, part);
  });
}

/** On paper, what `print` makes stands in place of the original, if it makes anything. */
function printInstead(original, print) {
  printers.push(() => {
    const copies = print();
    original.classList.toggle('replaced', copies.length > 0);
    original.after(...copies);
  });
}

function clearPrint() {
  document.querySelectorAll('.printed').forEach((each) => each.remove());
  document.querySelectorAll('.replaced').forEach((each) => each.classList.remove('replaced'));
}

window.addEventListener('afterprint', clearPrint);
window.addEventListener('beforeprint', () => {
  clearPrint();
  printers.forEach((print) => print());
});
