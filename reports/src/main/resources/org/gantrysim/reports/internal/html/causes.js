// Why jobs waited: over the time of one run, and in total for the alternatives of a comparison.

/** A cause has its colour on every page. Those of the resources are the ones in the charts of use. */
const CAUSE_COLOURS = {
  held: AXIS,
  closed: '#6a3d9a',
  limit: ORANGE,
  outage: KINDS[5],
  processors: BLUE,
  gpus: KINDS[3],
  memory: KINDS[2],
  fragmentation: KINDS[4],
  priority: '#f0e442',
};

/** The causes that any of these waited for, in their order. Each of `waits` maps causes to amounts. */
function causesIn(waits) {
  return Object.keys(CAUSE_COLOURS).filter((cause) => waits.some((each) => each[cause] > 0));
}

/** A tooltip's rows, with each cause's amount and share. */
function causeRows(waits, unit) {
  const whole = sum(Object.values(waits));
  return causesIn([waits]).map((cause) => [cause, `${show(unit, waits[cause])} (${percent(waits[cause] / whole)})`]);
}

/** An area for each cause, with the first at the bottom. The highest is drawn first, and the others cover it. */
function causeAreas({ from, step, spans }, causes, view, wholeOf) {
  const areas = causes.map((cause, index) => {
    const tops = spans.flatMap((span, at) => {
      const y = view.top(sum(causes.slice(0, index + 1).map((below) => span[below] ?? 0)) / wholeOf(span));
      return [[view.left(from + at * step), y], [view.left(from + (at + 1) * step), y]];
    });
    const points = [[tops[0][0], view.bottom], ...tops, [tops[tops.length - 1][0], view.bottom]];
    return { type: 'polygon', shape: { points }, style: { fill: CAUSE_COLOURS[cause] } };
  });
  return areas.reverse();
}

function causesCard({ clock, makespan, causes: timeline }) {
  const { from, step, spans, total } = timeline;
  const causes = causesIn([total]);
  const shares = choice('Show', [['jobs waiting', false], ['share of waiting', true]]);
  const jobsIn = (span) => sum(Object.values(span));
  const strip = {
    tip: (view, x) => {
      const at = Math.floor((timeAt(view, x) - from) / step);
      return spans[at] && tip(`From ${clock.show(from + at * step)}`, [
        ['For', duration(step)],
        ['Jobs waiting', show('number', jobsIn(spans[at]))],
        ...causeRows(spans[at], 'number').reverse(),
      ]);
    },
  };
  const draw = (width, medium) => {
    const names = causes.map((cause) => `${cause} ${percent(total[cause] / jobsIn(total))}`);
    const key = legend(names, width, SWATCHES);
    const upward = shares.value ? linearScale('fraction', 0, 1, 4) : linearScale('number', 0, extent(spans.map(jobsIn))[1], 5);
    const room = Math.max(textWidth(showTick('number', upward.axis.max + upward.axis.interval)) + 18, 44);
    const areas = (view) => {
      if (medium === 'screen') strip.view = view;
      return causeAreas(timeline, causes, view, (span) => (shares.value && jobsIn(span)) || 1);
    };
    return {
      height: key.height + 280 + tickRoom(clock),
      caption: `Means over spans of ${exactDuration(step)}${from > 0 ? ', after the warm-up' : ''}. `
        + "The legend gives each cause's share of all waiting, from the bottom up.",
      option: {
        legend: key.option,
        grid: { left: room + 16, right: 22, top: key.height + 10, bottom: tickRoom(clock) + 32 },
        xAxis: timeAxis(clock, 0, Math.max(makespan, from + spans.length * step)),
        yAxis: { ...upward.axis, name: shares.value ? 'Share of waiting' : 'Jobs waiting', nameGap: room },
        series: [
          drawing(0, 0, (view) => timeRuler(clock, view)),
          drawing(0, 2, areas),
          ...swatchSeries(causes.map((cause) => CAUSE_COLOURS[cause])),
        ],
      },
    };
  };
  const amountOf = (span, cause) => (span[cause] ?? 0) / ((shares.value && jobsIn(span)) || 1);
  const sheet = () => ({
    rows: [...spans.keys()],
    columns: [
      ['from (s)', (at) => wholeMicroseconds(from + at * step)],
      ['to (s)', (at) => wholeMicroseconds(from + (at + 1) * step)],
      ...causes.map((cause) => [`${cause} (${shares.value ? 'fraction' : 'jobs waiting'})`, (at) => amountOf(spans[at], cause)]),
    ],
  });
  followPointer(card({ id: 'causes', heading: 'Causes of waiting over time', choices: [shares], draw, sheet }), () => [strip]);
}

/** The parts of a bar that stands for a mean wait. Each row has the seconds of its `causes`. */
function causeParts(rows) {
  return causesIn(rows.map(({ causes }) => causes)).map((cause) => (
    { name: cause, colour: CAUSE_COLOURS[cause], valueOf: ({ causes }) => causes[cause] ?? 0 }));
}

function causeColumns(rows) {
  return causeParts(rows).map(({ name, valueOf }) => [`mean wait for ${name} (s)`, valueOf]);
}

function alternativeCausesCard(alternatives) {
  const page = policyPages(alternatives);
  const draw = (width) => ({
    ...barPicture({
      rows: page.value,
      unit: 'seconds',
      title: 'Mean wait',
      parts: causeParts(alternatives),
      rowsOfTip: ({ causes }) => causeRows(causes, 'seconds'),
    }, width),
    caption: 'On the trace as it is.',
  });
  const sheet = () => ({ rows: alternatives, columns: [['alternative', ({ name }) => name], ...causeColumns(alternatives)] });
  card({ id: 'causes', heading: 'Mean wait by cause', choices: [page], draw, sheet, parent: placeFor('detail') });
}
