// A run's waits: their distribution, and who bears them.

const WAITS_HEIGHT = 340;

function timeClasses(ends) {
  const seconds = ends.map((end) => end / MICROSECONDS);
  return seconds.map((_, index) => timeClass(seconds, index));
}

function onTwoLines(name) {
  return name.replace('–', '–\n');
}

function distributionCard({ ends, counts }, parent) {
  const names = ['none', ...timeClasses(ends)].slice(0, counts.length);
  const upTo = (index) => counts.slice(0, index + 1).reduce((sum, jobs) => sum + jobs);
  const total = upTo(counts.length);
  const shares = counts.map((jobs) => jobs / total);
  const showShare = (share) => (share > 0 && share < 0.001 ? '<0.1%' : percent(share));
  const draw = (width) => {
    const fontSize = width / names.length < 46 ? 9 : 12;
    return {
      height: WAITS_HEIGHT,
      caption: 'From release to start. Each class includes its upper end.',
      option: {
        grid: { left: 56, right: 4, top: 20, bottom: 58 },
        xAxis: namedAxis(names.map(onTwoLines), { name: 'Wait', nameGap: 42, axisLabel: { fontSize } }),
        yAxis: { ...linearScale('fraction', 0, Math.max(...shares), 6).axis, name: 'Share of jobs', nameGap: 42 },
        tooltip: tooltip(({ dataIndex: index }) => tip(`Wait: ${names[index]}`, [
          ['Jobs', `${count(counts[index])} (${showShare(shares[index])})`],
          ['With all shorter waits', percent(upTo(index) / total)],
        ])),
        series: {
          type: 'bar',
          barCategoryGap: '18%',
          barMaxWidth: 90,
          data: shares.map((value, index) => ({ value, itemStyle: { color: index === 0 ? OTHER : BLUE } })),
          label: { show: true, position: 'top', color: INK, fontSize, formatter: ({ value }) => showShare(value) },
        },
      },
    };
  };
  const sheet = () => ({
    rows: [...counts.keys()],
    columns: [
      ['wait above (s)', (index) => (index === 0 ? null : (ends[index - 2] ?? 0) / MICROSECONDS)],
      ['wait at most (s)', (index) => (ends[index - 1] ?? 0) / MICROSECONDS],
      ['jobs', (index) => counts[index]],
      ['share of jobs (fraction)', (index) => shares[index]],
    ],
  });
  card({ id: 'waits', heading: 'Distribution of waits', draw, sheet, parent });
}

function widthClasses({ narrowest, widths }) {
  return widths.map((end, index) => {
    const first = index === 0 ? narrowest : widths[index - 1] + 1;
    return first === end ? count(end) : `${count(first)}–${count(end)}`;
  });
}

/** Where there is no room for 2h 05m, it is 2.1h. */
function briefDuration(seconds) {
  const [size, unit] = [[DAY, 'd'], [HOUR, 'h'], [MINUTE, 'm']].find(([least]) => seconds >= least) ?? [1, 's'];
  const amount = seconds / size;
  return (amount < 10 ? Number(amount.toFixed(1)) : Math.round(amount)) + unit;
}

function shapesCard(shapes, parent) {
  const [widths, lengths] = [widthClasses(shapes), timeClasses(shapes.lengths)];
  const parts = [['Mean', 'mean'], ['Median', 'p50'], ['p95', 'p95'], ['Longest', 'max']];
  const part = choice('Show', parts.map(([name, key]) => [name.toLowerCase(), { name, key }]));
  const draw = (width) => {
    const waitOf = (cell) => cell.wait[part.value.key];
    const longest = extent(shapes.cells.map(waitOf))[1];
    const labels = Math.max(...widths.map((name) => textWidth(name)));
    const roomy = (width - labels - 34) / lengths.length > 54;
    const data = shapes.cells.map((cell) => {
      const darkness = Math.sqrt(waitOf(cell) / (longest || 1));
      return { value: [cell.length, cell.width, darkness], label: { color: darkness > 0.58 ? '#fff' : INK } };
    });
    const formatter = ({ dataIndex }) => (roomy ? duration : briefDuration)(waitOf(shapes.cells[dataIndex]));
    return {
      height: WAITS_HEIGHT,
      caption: 'Darker is longer. A blank cell has no jobs.',
      option: {
        grid: { left: labels + 30, right: 2, top: 24, bottom: 58 },
        graphic: [panelTitle(`${part.value.name} wait`, labels + 30, 10, width)],
        xAxis: namedAxis(lengths.map(onTwoLines), { name: 'Run time', nameGap: 42 }),
        yAxis: namedAxis(widths, { name: 'Width (processors)', nameGap: labels + 15 }),
        visualMap: { show: false, min: 0, max: 1, inRange: { color: YELLOW_TO_BLUE } },
        tooltip: tooltip(({ dataIndex }) => {
          const cell = shapes.cells[dataIndex];
          return tip(counted(cell.jobs, 'job'), [
            ['Width', widths[cell.width]],
            ['Run time', lengths[cell.length]],
            ...parts.map(([name, key]) => [`${name} wait`, duration(cell.wait[key])]),
          ]);
        }),
        series: {
          type: 'heatmap',
          data,
          itemStyle: { borderColor: '#fff', borderWidth: 2 },
          label: { show: true, fontSize: 11, formatter },
        },
      },
    };
  };
  const sheet = () => ({
    rows: shapes.cells,
    columns: [
      ['width at least (processors)', ({ width }) => (width === 0 ? shapes.narrowest : shapes.widths[width - 1] + 1)],
      ['width at most (processors)', ({ width }) => shapes.widths[width]],
      ['run time above (s)', ({ length }) => (shapes.lengths[length - 1] ?? 0) / MICROSECONDS],
      ['run time at most (s)', ({ length }) => shapes.lengths[length] / MICROSECONDS],
      ['jobs', ({ jobs }) => jobs],
      ...parts.map(([name, key]) => [`${name.toLowerCase()} wait (s)`, ({ wait }) => wait[key]]),
    ],
  });
  card({ id: 'shapes', heading: 'Waits by width and length', choices: [part], draw, sheet, parent });
}

function runCharts(data) {
  const run = { ...data, clock: clockOf(data.calendar) };
  if (run.causes) causesCard(run);
  timelineCard(run);
  if (run.platforms.length > 1 && run.platforms.some(({ nodes }) => nodes)) resourcesCard(run);
  const pair = document.getElementById('charts').appendChild(element('div', { className: 'pair' }));
  distributionCard(run.waits, pair);
  shapesCard(run.shapes, pair);
}
