// The frame around every chart: its heading, choices, buttons and caption.

/** The place that the page has for charts of some kind, or else that for all. */
function placeFor(kind) {
  return document.getElementById(`charts-${kind}`) ?? document.getElementById('charts');
}

/**
 * Adds a chart to the page. `draw(width, medium)` gives its ECharts `option`, its `height` and a
 * `caption`, for the medium 'screen', 'svg' or 'png'. It is asked again after each choice, and when
  * the width changes. `sheet()` gives its data for the statistic that is chosen, whatever the zoom and the page.
 * Each of `moreSheets` has a `label`, a `name` and a `sheet`.
 */
function card({ id, heading, choices = [], buttons = [], draw, sheet, moreSheets = [], parent = document.getElementById('charts') }) {
  const holder = element('div', { id, className: 'chart', role: 'img', ariaLabel: heading });
  const caption = element('p', { className: 'caption' });
  const bar = element('div', { className: 'bar' }, element('h2', {}, heading));
  const section = parent.appendChild(element('section', {}, bar, holder, caption));
  const chart = echarts.init(holder, null, { width: 1, height: 1 });
  let width = 0;
  let hidden = {};

  function picture(medium, wide = width) {
    const drawn = draw(wide, medium);
    Object.assign(drawn.option, { animation: false, textStyle: { fontFamily: FONT_FAMILY } });
    if (drawn.option.legend) drawn.option.legend.selected = hidden;
    return drawn;
  }

  function redraw() {
    // A page in a hidden frame has no width until it is shown.
    width = Math.max(holder.clientWidth, LEAST_WIDTH);
    const { option, height, caption: words } = picture('screen');
    holder.style.height = `${height}px`;
    caption.textContent = words;
    chart.clear();
    chart.resize({ width, height });
    chart.setOption(option);
  }

  function choose() {
    hidden = {};
    redraw();
  }

  const saver = (type, file) => button(type.toUpperCase(), `Save as ${type.toUpperCase()}`, () =>
    download(`${id}.${type}`, file(picture(type), width)));
  const csvSaver = (text, title, name, make) => button(text, title, () => {
    const made = make();
    download(`${name}${made.suffix ?? ''}.csv`, csvFile(made));
  });
  const savers = [
    saver('svg', svgFile),
    saver('png', pngFile),
    csvSaver('CSV', 'Save as CSV', id, sheet),
    ...moreSheets.map((more) => csvSaver(`${more.label} CSV`, `Save the ${more.name} as CSV`, `${id}-${more.name}`, more.sheet)),
  ];
  bar.append(
    ...choices.filter(({ options }) => options.length > 1).map((each) => selector(each, choose)),
    ...[buttons, savers]
      .filter((group) => group.length > 0)
      .map((group) => element('div', { className: 'buttons' }, ...group)),
  );
  chart.on('legendselectchanged', ({ selected }) => { hidden = selected; });
  window.addEventListener('resize', () => holder.clientWidth !== width && redraw());
  // As for a PNG, the jobs of a Gantt chart are one image, however many they are.
  printInstead(section, () => printedCards(heading, choices, (wide) => picture('png', wide)));
  redraw();
  return chart;
}
