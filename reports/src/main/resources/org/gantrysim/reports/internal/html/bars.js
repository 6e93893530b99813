// A bar for each name, made of parts, with a thin one below it for what was recorded.

const BAR_THICKNESS = 13;

function barShapes(row, { unit, parts, recordedOf }, box, xOf, middle) {
  const recorded = recordedOf?.(row) ?? null;
  const y = middle - BAR_THICKNESS / 2 - (recordedOf ? 6 : 0);
  const bar = (from, to, top, height, fill) => ({ type: 'rect', shape: { x: xOf(from), y: top, width: xOf(to) - xOf(from), height }, style: { fill } });
  const values = parts.map(({ valueOf }) => valueOf(row));
  return [
    // The whole row answers to the pointer, however short its bars are.
    { type: 'rect', shape: { x: box.x, y: middle - 14, width: box.width, height: 28 }, style: { fill: 'transparent' } },
    ...parts.map(({ colour }, index) => bar(sum(values.slice(0, index)), sum(values.slice(0, index + 1)), y, BAR_THICKNESS, colour)),
    label(show(unit, sum(values)), xOf(sum(values)) + 5, y + BAR_THICKNESS / 2, { fill: INK }),
    ...(recorded === null ? [] : [bar(0, recorded, middle + 4, 5, INK), label(show(unit, recorded), xOf(recorded) + 5, middle + 7.5)]),
  ];
}

/**
 * Each of the `rows` has a `name`, and each of the `parts` a `name`, a `colour` and its `valueOf` a row.
 * `recordedOf`, if it is given, is null for a row without recorded waits.
 */
function barPicture(bars, width) {
  const { rows, unit, title, parts, recordedOf, rowsOfTip } = bars;
  const kinds = [...parts, ...(recordedOf ? [{ name: 'recorded', colour: INK }] : [])];
  const key = legend(kinds.map(({ name }) => name), width, SWATCHES);
  const { labels, left } = rowLabels(rows.map(({ name }) => name), width);
  const ends = rows.flatMap((row) => [sum(parts.map(({ valueOf }) => valueOf(row))), recordedOf?.(row) ?? 0]);
  const right = extent(ends.map((end) => textWidth(show(unit, end))))[1] + 8;
  const across = linearScale(unit, 0, extent(ends)[1], Math.max(2, Math.floor((width - left - right) / 90)));
  const height = rows.length * (recordedOf ? ROW_HEIGHT : 28);
  return {
    height: key.height + height + 54,
    option: {
      legend: key.option,
      grid: { left, right, top: key.height + 6, height },
      xAxis: { ...across.axis, name: title },
      yAxis: namedAxis(labels, { inverse: true, splitArea: ROW_STRIPES, axisLabel: { color: INK } }),
      tooltip: tooltip(({ dataIndex }) => tip(rows[dataIndex].name, rowsOfTip(rows[dataIndex]))),
      series: [
        {
          type: 'custom',
          z: 3,
          data: rows.map((_, index) => [0, index]),
          renderItem: ({ dataIndex, coordSys: box }, api) => ({
            type: 'group',
            children: barShapes(rows[dataIndex], bars, box, (value) => api.coord([value, 0])[0], api.coord([0, dataIndex])[1]),
          }),
        },
        ...swatchSeries(kinds.map(({ colour }) => colour)),
      ],
    },
  };
}
