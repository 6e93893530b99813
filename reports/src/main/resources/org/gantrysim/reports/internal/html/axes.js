// Axes with round ticks. ECharts counts in tens, so ticks for durations are chosen here.

const FONT_FAMILY = getComputedStyle(document.body).fontFamily.replace(/"/g, "'");
const FONT = `12px ${FONT_FAMILY}`;
const BOLD_FONT = `600 13px ${FONT_FAMILY}`;
const TIME_STEPS = [
  1, 2, 5, 10, 15, 30,
  ...[1, 2, 5, 10, 15, 30].map((minutes) => minutes * MINUTE),
  ...[1, 2, 3, 6, 12].map((hours) => hours * HOUR),
];
const TIME_DECADES = [1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.1, 1, 10, MINUTE, 10 * MINUTE, HOUR, 6 * HOUR];

/** The least round step that is at least so large. */
function roundStep(unit, least) {
  if (unit === 'seconds' && least > 1) {
    return TIME_STEPS.find((step) => step >= least) ?? DAY * roundStep('count', least / DAY);
  }
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= least * (1 - 1e-9));
  return Math.max(step, unit === 'count' ? 1 : 1e-6);
}

function multiples(step, from, to) {
  const first = Math.ceil(from / step - 1e-9);
  const length = Math.floor(to / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, index) => (first + index) * step);
}

/** The least and the greatest of some numbers, of which there may be too many for Math.min. */
function extent(values) {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), 0)];
}

function sum(values) {
  return values.reduce((total, value) => total + value, 0);
}

/** What all axes share. */
function axis(more) {
  return {
    type: 'value',
    nameLocation: 'middle',
    nameGap: 28,
    nameTextStyle: { color: SOFT },
    axisLine: { show: false, onZero: false, lineStyle: { color: AXIS } },
    axisTick: { show: false },
    splitLine: { lineStyle: { color: RULE } },
    ...more,
    axisLabel: { color: SOFT, ...more.axisLabel },
  };
}

/** An axis whose ticks a ruler draws. */
function bareAxis(min, max) {
  return axis({ min, max, axisLabel: { show: false }, splitLine: { show: false } });
}

/** An axis of names. ECharts sees only their indexes, and so cannot take a name for a template. */
function namedAxis(names, more = {}) {
  return axis({
    type: 'category',
    data: names.map((_, index) => String(index)),
    splitLine: { show: false },
    ...more,
    axisLabel: { interval: 0, lineHeight: 14, formatter: (index) => names[index], ...more.axisLabel },
  });
}

// A scale has an `axis`, the place `at` which a value lies on it, and `ticks` if it needs a ruler.

function linearScale(unit, low, high, intervals) {
  const step = roundStep(unit, (high - low || Math.abs(high) || 1) / intervals);
  const min = Math.floor(low / step + 1e-9) * step;
  const max = Math.max(Math.ceil(high / step - 1e-9) * step, min + step);
  const axisLabel = { formatter: (value) => showTick(unit, value) };
  return { at: (value) => value, axis: axis({ min, max, interval: step, axisLabel }), ticks: [] };
}

/** Logarithmic from about `least` upward, and linear below that, so that zero has a place. */
function logScale(unit, least, high) {
  const powers = (base, from) => Array.from({ length: 24 }, (_, index) => base * 10 ** (from + index));
  const all = unit === 'seconds' ? [...TIME_DECADES, ...powers(DAY, 0)] : powers(1, -6);
  const last = Math.max(all.findIndex((value) => value >= high), 1);
  const first = Math.max(all.filter((value) => value <= least).length - 1, last - 6, 0);
  const values = all.slice(Math.min(first, last - 1), last + 1);
  const at = (value) => Math.asinh((2 * value) / values[0]);
  const max = Math.min(at(all[last]), at(Math.max(1.3 * high, values[0])));
  const ticks = [0, ...values].map((value) => ({ at: at(value), label: showTick(unit, value) }));
  return { at, logarithmic: true, axis: bareAxis(0, max), ticks: ticks.filter((tick) => tick.at <= max) };
}

/** The same on both sides of zero, for differences. */
function signedLogScale(unit, least, low, high) {
  const { at, ticks } = logScale(unit, least, Math.max(-low, high));
  const [min, max] = [at(1.3 * Math.min(low, 0)), at(1.3 * Math.max(high, 0))];
  const below = ticks.slice(1).map((tick) => ({ at: -tick.at, label: `-${tick.label}` }));
  return { at, logarithmic: true, axis: bareAxis(min, max), ticks: [...ticks, ...below].filter((tick) => tick.at >= min && tick.at <= max) };
}

/** Whether a linear scale up to `high` would press a target, half of the values or the least of them flat. */
function spansDecades(unit, values, limits, high) {
  const positive = values.filter((value) => value > 0).sort((a, b) => a - b);
  return unit !== 'fraction' && (positive[0] < high / 30
    || [...limits, positive[positive.length >> 1]].some((value) => value > 0 && value < high / 12));
}

function label(text, x, y, style) {
  const look = { text, font: FONT, lineHeight: 13, fill: SOFT, align: 'left', verticalAlign: 'middle', ...style };
  return { type: 'text', x, y, style: look };
}

function rule(x1, y1, x2, y2, style) {
  return { type: 'line', shape: { x1, y1, x2, y2 }, style: { stroke: RULE, lineWidth: 1, ...style } };
}

/**
 * A series that is drawn anew from what its panel shows. `shapes` gets the panel's box, the ranges
 * in view, and the functions `left` and `top` from values to pixels.
 */
function drawing(panel, z, shapes) {
  return {
    type: 'custom',
    xAxisIndex: panel,
    yAxisIndex: panel,
    z,
    silent: true,
    data: [[0, 0]],
    renderItem: ({ coordSys: box }, api) => ({ type: 'group', children: shapes(viewOf(box, api)) }),
  };
}

function viewOf(box, api) {
  // Two points far apart give the slopes without losing digits at a deep zoom.
  const far = 2 ** 40;
  const [x0, y0] = api.coord([0, 0]);
  const [x1, y1] = api.coord([far, far]);
  const [perX, perY] = [(x1 - x0) / far, (y1 - y0) / far];
  return {
    ...box,
    right: box.x + box.width,
    bottom: box.y + box.height,
    from: (box.x - x0) / perX,
    to: (box.x + box.width - x0) / perX,
    low: (box.y + box.height - y0) / perY,
    high: (box.y - y0) / perY,
    left: (value) => x0 + value * perX,
    top: (value) => y0 + value * perY,
  };
}

function timeAt(view, x) {
  return view.from + ((x - view.x) / view.width) * (view.to - view.from);
}

/** The ticks whose labels have room, the earlier ones first. */
function spaced(ticks, view) {
  const apart = (a, b) => Math.abs(view.left(a.at) - view.left(b.at)) > (textWidth(a.label) + textWidth(b.label)) / 2 + 6;
  return ticks.reduce((kept, tick) => (kept.every((other) => apart(tick, other)) ? [...kept, tick] : kept), []);
}

/** The grid lines and labels of those scales that have ticks of their own. */
function ruler(panel, across, upward) {
  return drawing(panel, 0, (view) => [
    ...spaced(across.ticks, view).flatMap(({ at, label: text }) => [
      rule(view.left(at), view.y, view.left(at), view.bottom),
      label(text, view.left(at), view.bottom + 14, { align: 'center' }),
    ]),
    ...upward.ticks.flatMap(({ at, label: text }) => [
      rule(view.x, view.top(at), view.right, view.top(at)),
      label(text, view.x - 8, view.top(at), { align: 'right' }),
    ]),
  ]);
}
