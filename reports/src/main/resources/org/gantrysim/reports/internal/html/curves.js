// A statistic against processors, cost or load: lines with bands, and the target.

const CURVE_HEIGHT = 380;

/** A choice among all statistics, with the user's own first. */
function figureChoice({ figures, chosen }, initialPath = chosen[0]) {
  const named = (path) => figures.find((figure) => figure.path === path);
  const ordered = new Set([...chosen.map(named), ...figures]);
  return choice('Statistic', [...ordered].map((figure) => [figure.heading, figure]), named(initialPath));
}

function scaleChoice() {
  return choice('Scale', [['automatic', null], ['linear', false], ['logarithmic', true]]);
}

/** Unless told, it is logarithmic where the values span decades. */
function upwardScale(unit, points, targets, logarithmic) {
  const limits = targets.map(({ limit }) => limit);
  const high = extent([...points.map((point) => endsOf(point)[1]), ...limits])[1];
  const positive = [...points.map(({ mean }) => mean), ...limits].filter((value) => value > 0).sort((a, b) => a - b);
  const chosen = (logarithmic ?? spansDecades(unit, points.map(({ mean }) => mean), limits, high)) && positive.length > 0;
  // What lies far below every target is as good as zero.
  const least = Math.max(positive[0], limits.length > 0 ? Math.min(...limits) / 100 : 0);
  return chosen ? logScale(unit, least, high) : linearScale(unit, 0, high, 6);
}

function acrossScale(unit, points, width) {
  const [low, high] = points.length > 0 ? extent(points.map(({ x }) => x)) : [0, 1];
  if (unit === 'count' && high > 50 * Math.max(low, 20)) return logScale(unit, Math.max(low, 1), high);
  const margin = 0.04 * (high - low) || 1;
  const step = roundStep(unit, ((high - low + 2 * margin) * 60) / width);
  const ticks = multiples(step, Math.max(low - margin, 0), high + margin).map((at) => ({ at, label: showTick(unit, at) }));
  return { at: (value) => value, axis: bareAxis(low - margin, high + margin), ticks };
}

function bandShapes(points, colour, view, across, upward) {
  const corner = (point, end) => [view.left(across.at(point.x)), view.top(upward.at(endsOf(point)[end]))];
  const known = points.filter(({ error }) => error !== null);
  const outline = [...known.map((point) => corner(point, 0)), ...known.map((point) => corner(point, 1)).reverse()];
  const whiskers = known.length > 12 ? [] : known;
  return [
    { type: 'polygon', shape: { points: outline }, style: { fill: colour, opacity: 0.14 } },
    ...whiskers.map((point) => rule(...corner(point, 0), ...corner(point, 1), { stroke: colour, opacity: 0.6 })),
  ];
}

/** A `look` may ask for a `step` line, or for `loose` points with no line or band. */
function curveSeries(points, line, look, panel, across, upward) {
  const { colour, symbol, dash, step, loose } = { ...lineLook(line), ...look };
  const name = String(line);
  const size = points.length > 150 ? 3 : points.length > 40 ? 5 : 8;
  return [
    {
      type: 'line',
      name,
      xAxisIndex: panel,
      yAxisIndex: panel,
      symbol,
      step,
      z: loose ? 2 : 3,
      symbolSize: size,
      showAllSymbol: true,
      itemStyle: { color: colour, borderColor: colour, borderWidth: 1.5 },
      lineStyle: { type: dash, width: loose ? 0 : 2 },
      data: points.map((point) => ({
        value: [across.at(point.x), upward.at(point.mean)],
        itemStyle: { color: point.hollow ? '#fff' : colour, borderColor: point.missed ? KINDS[5] : colour },
        symbolSize: point.missed ? Math.max(size, 6) : size,
        point,
      })),
    },
    { ...drawing(panel, 1, (view) => bandShapes(loose ? [] : points, colour, view, across, upward)), name },
  ];
}

/** The answer has its label above the panel. The others' run along their lines. */
function markLine({ x, text: whole, answer }, across, width) {
  const lines = answer ? halved(whole, 0.9 * width) : [whole];
  const share = (across.at(x) - across.axis.min) / (across.axis.max - across.axis.min);
  // The label moves aside where it would leave the panel.
  const half = extent(lines.map((line) => textWidth(line, BOLD_FONT)))[1] / 2;
  const shift = Math.min(Math.max(half - share * width, 0), (1 - share) * width + 20 - half);
  const look = answer
    ? { lineStyle: { color: KINDS[2], type: 'solid', width: 2 }, label: { fontWeight: 600, lineHeight: 13, distance: 3, position: 'end', offset: [shift, 0] } }
    : { lineStyle: { color: INK, type: 'dotted', width: 1 }, label: { position: 'insideStartTop', backgroundColor: VEIL } };
  return { xAxis: across.at(x), lineStyle: look.lineStyle, label: { ...look.label, color: INK, formatter: () => lines.join('\n') } };
}

/**
 * Each of the `sets` is a panel, with a `title` and for each of the `names` a line of points: an
 * `x`, a `mean`, an `error`, a `heading`, and perhaps a `remark` and a `hollow` marker, which
 * stands out if `missed`. `against` has the `title` and `unit` of x, and `landmarks` name some x.
 */
function curvePicture({ names, looks = [], sets, figure, against, targets, landmarks = [], logarithmic }, width) {
  const key = legend(names.length > 1 ? names : [], width);
  const { boxes, bottom } = panels(sets.length, { top: key.height, width, least: 460, height: CURVE_HEIGHT });
  const option = { legend: key.option, grid: [], graphic: [], xAxis: [], yAxis: [], series: [] };
  sets.forEach(({ title, lines }, gridIndex) => {
    const box = boxes[gridIndex];
    const known = lines.map((points) => points.filter(({ mean }) => mean !== null).sort((a, b) => a.x - b.x));
    const upward = upwardScale(figure.unit, known.flat(), targets, logarithmic);
    const across = acrossScale(against.unit, [...known.flat(), ...landmarks], box.width - 100);
    const { max, interval } = upward.axis;
    const ticks = upward.logarithmic
      ? upward.ticks.map((tick) => tick.label)
      : multiples(interval, 0, max).map((value) => showTick(figure.unit, value));
    const left = Math.max(...ticks.map((text) => textWidth(text))) + 32;
    const named = (text, scale) => text + (scale.logarithmic ? ', log scale' : '');
    const marks = targetLines(targets, 'yAxis', upward.at);
    marks.data.push(...landmarks.map((landmark) => markLine(landmark, across, box.width - left - 24)));
    option.grid.push({ left: box.left + left, top: box.top + 30, width: box.width - left - 24, height: CURVE_HEIGHT - 80 });
    option.graphic.push(panelTitle(title, box.left + left, box.top + 10, box.width - left));
    option.xAxis.push({ ...across.axis, gridIndex, name: named(against.title, across) });
    option.yAxis.push({ ...upward.axis, gridIndex, name: named(figureTitle(figure), upward), nameGap: left - 15 });
    option.series.push(
      ...known.flatMap((points, line) => curveSeries(points, line, looks[line], gridIndex, across, upward)),
      { ...ruler(gridIndex, across, upward), markLine: marks },
    );
  });
  option.tooltip = tooltip(({ data: { point } }) => {
    const remarks = point.remark ? [['Note', point.remark]] : [];
    return tip(point.heading, [[figureTitle(figure), showEstimate(figure.unit, point)], ...remarks]);
  });
  return { option, height: bottom };
}

function hasIntervals(rows) {
  return rows.some(({ metrics }) => metrics.makespan.error !== null || metrics['wait.mean'].error !== null);
}
