// Estimates as points with whiskers: a row for each name, and panels side by side.

const ROW_HEIGHT = 34;
const HEADING_HEIGHT = 18;
const VEIL = 'rgba(255, 255, 255, 0.8)';
const MOST_ROWS = 21;
const ROW_STRIPES = { show: true, interval: 0, areaStyle: { color: ['rgba(86, 98, 112, 0.05)', 'rgba(0, 0, 0, 0)'] } };

/** The ends of an interval. No figure is negative, though a difference can be. */
function endsOf({ mean, error }, signed) {
  const low = mean - (error ?? 0);
  return [signed ? low : Math.max(low, 0), mean + (error ?? 0)];
}

/** Where the trace as it is lies, if the point is a mean over its resampled histories. */
function asTracedOf({ asTraced }) {
  return Number.isFinite(asTraced) ? [asTraced] : [];
}

function asTracedCaption(rows) {
  return rows.some(({ asTraced }) => asTraced) ? ' A black triangle marks the trace as it is.' : '';
}

function whiskerShapes(point, text, box, xOf, y) {
  const [low, high, x] = [...point.ends, point.mean].map(xOf);
  const line = { stroke: point.colour, lineWidth: 2 };
  const half = textWidth(text) / 2;
  const middle = Math.min(Math.max(x, box.x + half + 3), box.x + box.width + 12 - half);
  const level = y + 6;
  return [
    rule(low, level, high, level, line),
    ...(point.error === null ? [] : [low, high].map((end) => rule(end, level - 4, end, level + 4, line))),
    { type: 'circle', shape: { cx: x, cy: level, r: 4.5 }, style: { ...line, fill: point.hollow ? '#fff' : point.colour } },
    ...asTracedOf(point).map(xOf).map((at) => (
      { type: 'polygon', shape: { points: [[at, level + 2], [at - 5, level + 10], [at + 5, level + 10]] }, style: { fill: INK } })),
    label(text, middle, y - 8, { align: 'center', fill: INK, backgroundColor: VEIL }),
  ];
}

/** `headings` are the rows' names, where they stand within the panel. */
function whiskerSeries({ unit, points }, index, { signed, scale, headings }) {
  return {
    type: 'custom',
    xAxisIndex: index,
    yAxisIndex: index,
    z: 6,
    data: points.map(({ mean }, row) => [scale.at(mean ?? 0), row]),
    renderItem: ({ dataIndex: row, coordSys: box }, api) => {
      const point = points[row];
      const y = api.coord([0, row])[1] + (headings ? HEADING_HEIGHT / 2 : 0);
      const xOf = (value) => api.coord([scale.at(value), row])[0];
      const text = () => (signed && point.mean > 0 ? '+' : '') + show(unit, point.mean);
      const children = point.mean === null
        ? [label('no result', box.x + 6, y)]
        : whiskerShapes({ ...point, ends: endsOf(point, signed) }, text(), box, xOf, y);
      if (headings) children.push(label(shortened(headings[row], box.width + 24), box.x + 2, y - 24, { fill: INK, backgroundColor: VEIL }));
      return { type: 'group', children };
    },
  };
}

/** Unless told, it is logarithmic where the values span decades. Differences within noise have no say in that. */
function intervalScale({ unit, points, targets }, { signed, logarithmic }, width) {
  const known = points.filter(({ mean }) => mean !== null);
  const limits = targets.map(({ limit }) => limit);
  const [low, high] = extent([...known.flatMap((point) => [...endsOf(point, signed), ...asTracedOf(point)]), ...limits]);
  const sizes = known.filter(({ hollow }) => !(signed && hollow)).map(({ mean }) => Math.abs(mean));
  const [least] = extent([...sizes, ...limits].filter((size) => size > 0));
  if (least < Infinity && (logarithmic ?? spansDecades(unit, sizes, limits, Math.max(high, -low)))) {
    return signed ? signedLogScale(unit, least, low, high) : logScale(unit, least, high);
  }
  // Values that lie close together are magnified; all others are seen from zero.
  const close = !signed && low < high && low > 0.7 * high;
  return linearScale(unit, close ? low : Math.min(low, 0), high, Math.max(2, Math.floor(width / 80)));
}

/** A line across a panel at each target. `place` is its position on the axis. */
function targetLines(targets, axisName, place) {
  return {
    silent: true,
    symbol: 'none',
    precision: 12,
    lineStyle: { color: INK, width: 1.5, type: [5, 3] },
    data: targets.map(({ text, limit }) => ({
      [axisName]: place(limit),
      label: { color: INK, position: axisName === 'xAxis' ? 'start' : 'insideEndTop', formatter: () => `Target ${text}` },
    })),
  };
}

/**
 * Each of the `sets` is a panel, with a `title`, a `unit`, `targets`, and for each name a point:
 * a `mean`, an `error`, a `colour`, and perhaps `asTraced`, a `remark`, more `rows` for its tooltip and a `hollow` marker.
 */
function intervalPicture({ names, sets, signed = false, logarithmic }, width) {
  const beside = rowLabels(names, width);
  // A phone has no room for long names beside the rows, so there they stand above them.
  const headings = width < NARROW && beside.labels.some((text, row) => text !== names[row]) ? names : null;
  const { labels, left } = headings ? { labels: names, left: 8 } : beside;
  const height = (ROW_HEIGHT + (headings ? HEADING_HEIGHT : 0)) * names.length;
  const above = sets.some(({ targets }) => targets.length > 0) ? 46 : 26;
  const { boxes, bottom } = panels(sets.length, { left, width: width - left, least: 270, height: height + above + 40 });
  const scales = sets.map((set, index) => intervalScale(set, { signed, logarithmic }, boxes[index].width));
  const titleOf = (index) => sets[index].title + (scales[index].logarithmic ? ', log scale' : '');
  return {
    height: bottom - 10,
    option: {
      grid: boxes.map((box) => ({ left: box.left + 6, top: box.top + above, width: box.width - 44, height })),
      graphic: sets.map((_, index) => panelTitle(titleOf(index), boxes[index].left + 6, boxes[index].top + 10, boxes[index].width - 8)),
      xAxis: scales.map((scale, gridIndex) => ({ ...scale.axis, gridIndex })),
      yAxis: boxes.map(({ first }, gridIndex) => namedAxis(labels, {
        gridIndex,
        inverse: true,
        axisLine: { show: signed, onZero: true, lineStyle: { color: INK } },
        splitArea: ROW_STRIPES,
        axisLabel: { show: first && !headings, color: INK, margin: 14 },
      })),
      tooltip: tooltip(({ seriesIndex, dataIndex }) => {
        const { title, unit, points } = sets[seriesIndex];
        const point = points[dataIndex];
        return tip(names[dataIndex], [
          [title, showEstimate(unit, point)],
          ...asTracedOf(point).map((value) => ['The trace as it is', show(unit, value)]),
          ...(point.remark ? [['Note', point.remark]] : []),
          ...(point.rows ?? []),
        ]);
      }),
      series: [
        ...sets.map((set, index) => whiskerSeries(set, index, { signed, scale: scales[index], headings })),
        ...scales.map((scale, index) => (
          { ...ruler(index, scale, { ticks: [] }), markLine: targetLines(sets[index].targets, 'xAxis', scale.at) })),
      ],
    },
  };
}
