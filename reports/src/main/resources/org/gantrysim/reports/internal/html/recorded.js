// The waits that really happened against the replayed ones, by week.

function recordedCard(traces) {
  const trace = choice('Trace', traces.map((each) => [each.trace, each]));
  const draw = (width) => {
    const { setting, weeks } = trace.value;
    const key = legend(['recorded', `replayed: ${setting}`], width);
    const longest = extent(weeks.flatMap(({ recorded, replayed }) => [recorded, replayed]))[1];
    const across = linearScale('count', 0, weeks[weeks.length - 1].number + 1, width < NARROW ? 6 : 14);
    return {
      height: 300 + key.height,
      caption: 'A job counts in the week of its release, and weeks run from the first release.',
      option: {
        grid: { left: 76, right: 16, top: key.height + 10, bottom: 46 },
        legend: key.option,
        xAxis: { ...across.axis, name: 'Week' },
        yAxis: { ...linearScale('seconds', 0, longest, 6).axis, name: 'Mean wait', nameGap: 62 },
        tooltip: {
          ...tooltip(([{ dataIndex }]) => tip(`Week ${count(weeks[dataIndex].number)}`, [
            ['Jobs', count(weeks[dataIndex].jobs)],
            ['Recorded', duration(weeks[dataIndex].recorded)],
            ['Replayed', duration(weeks[dataIndex].replayed)],
          ])),
          trigger: 'axis',
        },
        series: [['recorded', INK, 'circle'], ['replayed', ORANGE, 'rect']].map(([part, color, symbol], index) => ({
          type: 'line',
          name: String(index),
          data: weeks.map((week) => [week.number, week[part]]),
          color,
          symbol,
          symbolSize: weeks.length > 60 ? 3 : 6,
        })),
      },
    };
  };
  card({ id: 'recorded', heading: 'Recorded and replayed waits by week', choices: [trace], draw });
}
