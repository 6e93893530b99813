// Tables: sorted by a click on a heading, and stacked where the window is too narrow for them.

const MOST_STACKED = 24;
const WIDEST_STACKED = 760;
const NATURAL_ORDER = new Intl.Collator('en', { numeric: true });

/** Numbers go by their exact value, and empty cells last. */
function compareCells(first, second, direction) {
  const [a, b] = [first.dataset.value, second.dataset.value];
  if (a === undefined) return direction * NATURAL_ORDER.compare(first.textContent, second.textContent);
  if (a === '' || b === '') return (a === '') - (b === '');
  return direction * (Number(a) - Number(b));
}

function sortBy(table, heading) {
  const direction = heading.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
  const column = heading.cellIndex;
  for (const other of heading.parentElement.cells) other.removeAttribute('aria-sort');
  heading.setAttribute('aria-sort', direction > 0 ? 'ascending' : 'descending');
  const body = table.tBodies[0];
  const rows = [...body.rows].sort((a, b) => compareCells(a.cells[column], b.cells[column], direction));
  for (const row of rows) body.append(row);
}

function makeSortable(table) {
  if (table.tBodies[0].rows.length < 2) return;
  for (const heading of table.tHead.rows[0].cells) {
    heading.dataset.heading = heading.textContent;
    heading.replaceChildren(button(heading.textContent, 'Sort by this column', null));
    heading.onclick = () => sortBy(table, heading);
  }
}

/** A table that would scroll sideways is set tighter. On a phone, each row of a short one becomes a list of headings and cells. */
function fitToWindow(table) {
  const short = table.tBodies[0].rows.length <= MOST_STACKED;
  const headings = [...table.tHead.rows[0].cells].map((cell) => cell.textContent);
  (short ? table.querySelectorAll('td') : []).forEach((cell) => {
    cell.dataset.heading = headings[cell.cellIndex];
    cell.classList.toggle('blank', ['', '-'].includes(cell.textContent));
  });
  const fit = () => {
    const room = table.parentElement.clientWidth;
    table.classList.remove('tight', 'stacked');
    table.classList.toggle('tight', table.offsetWidth > room + 1);
    table.classList.toggle('stacked', short && room <= WIDEST_STACKED && table.offsetWidth > room + 1);
  };
  window.addEventListener('resize', fit);
  fit();
}

function setUpTable(table) {
  makeSortable(table);
  fitToWindow(table);
  printInstead(table.parentElement, () => printedParts(table));
}
