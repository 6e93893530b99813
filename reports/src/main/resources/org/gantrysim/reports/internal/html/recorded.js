// The waits that really happened against the replayed ones, by week.

function recordedSheet(traces) {
  const dateOf = ({ trace: { calendar }, week }) => calendar && clockOf(calendar).show((week.number - 1) * WEEK).replace(/^\w+ /, '');
  return {
    rows: traces.flatMap((trace) => trace.weeks.map((week) => ({ trace, week }))),
    columns: [
      ...(traces.some(({ trace }) => trace) ? [['trace', ({ trace }) => trace.trace]] : []),
      ['week', ({ week }) => week.number],
      ...(traces.some(({ calendar }) => calendar) ? [['from', dateOf]] : []),
      ['jobs', ({ week }) => week.jobs],
      ...['recorded', 'replayed'].map((part) => [`mean wait ${part} (s)`, ({ week }) => week[part]]),
    ],
  };
}

function recordedCard(traces) {
  const trace = partChoice('Trace', traces.map((each) => [each.trace, each]), true);
  const draw = (width) => {
    const { setting, weeks, calendar } = trace.value;
    const clock = clockOf(calendar);
    const key = legend(['recorded', `replayed: ${setting}`], width);
    const longest = extent(weeks.flatMap(({ recorded, replayed }) => [recorded, replayed]))[1];
    const last = weeks[weeks.length - 1].number;
    const numbered = { ...linearScale('count', 0, last + 1, width < NARROW ? 6 : 14).axis, name: 'Week' };
    const placeOf = ({ number }) => (calendar ? (number - 0.5) * WEEK : number);
    const lineOf = (part, index, color, symbol) => ({
      type: 'line',
      name: String(index),
      data: weeks.map((week) => [placeOf(week), week[part]]),
      color,
      symbol,
      symbolSize: weeks.length > 60 ? 3 : 6,
    });
    return {
      height: 300 + key.height,
      caption: `A job counts in the week of its release, and weeks run from the first release.${calendar ? ' A point stands in the middle of its week.' : ''}`,
      option: {
        grid: { left: 76, right: 16, top: key.height + 10, bottom: tickRoom(clock) + 32 },
        legend: key.option,
        xAxis: calendar ? timeAxis(clock, 0, last * WEEK) : numbered,
        yAxis: { ...linearScale('seconds', 0, longest, 6).axis, name: 'Mean wait', nameGap: 62 },
        tooltip: {
          ...tooltip(([{ dataIndex }]) => tip(`Week ${count(weeks[dataIndex].number)}`, [
            ['From', clock.show((weeks[dataIndex].number - 1) * WEEK)],
            ['Jobs', count(weeks[dataIndex].jobs)],
            ['Recorded', duration(weeks[dataIndex].recorded)],
            ['Replayed', duration(weeks[dataIndex].replayed)],
          ])),
          trigger: 'axis',
        },
        series: [
          lineOf('recorded', 0, INK, 'circle'),
          lineOf('replayed', 1, ORANGE, 'rect'),
          ...(calendar ? [{ ...drawing(0, 0, (view) => timeRuler(clock, view)), tooltip: { show: false } }] : []),
        ],
      },
    };
  };
  const sheet = () => recordedSheet(traces);
  card({ id: 'recorded', heading: 'Recorded and replayed waits by week', choices: [trace], draw, sheet, parent: placeFor('fit') });
}
