// The processors, memory and GPUs in use over time: as strips, and as a panel for each platform.

const RESOURCES = [
  { key: 'busy', noun: 'processors', title: 'Utilization', colour: BLUE, state: 'busy', amount: (level) => counted(level, 'processor') },
  { key: 'memory', noun: 'MiB of memory', title: 'Memory', colour: KINDS[2], state: 'held', amount: mebibytes },
  { key: 'gpus', noun: 'GPUs', title: 'GPUs', colour: KINDS[3], state: 'held', amount: (level) => counted(level, 'GPU') },
];
const OUTAGE_CAPTION = 'Pale red shades what outages take.';

/** The share of one resource that is in use, below the share that is down. */
function resourceStrip(run, load, resource) {
  const whole = load.capacity[resource.key];
  const used = unpackSteps(load[resource.key], run);
  const down = load[`${resource.key}Down`] && unpackSteps(load[`${resource.key}Down`], run);
  const downShapes = (view) => outageShapes(
    slices(down, view).filter(({ mean }) => mean > 0).map(({ from, to, mean }) => ({ from, to, low: 1 - mean / whole, high: 1 })), view);
  const downRows = (view, x) => {
    const level = down && sliceAt(down, view, x)?.mean;
    return level > 0 ? [['Down', percent(level / whole)]] : [];
  };
  return {
    height: LOAD_HEIGHT,
    resolution: used.resolution,
    axis: { ...linearScale('fraction', 0, 1, 2).axis, name: resource.key === 'busy' ? 'Busy' : 'Held' },
    widestLabel: '100%',
    shapes: (view) => [...loadShapes(used, view, whole, resource.colour), ...(down ? downShapes(view) : [])],
    tip: (view, x) => loadTip(run.clock, used, view, x, (level) => `${percent(level / whole)} ${resource.state}`, downRows(view, x)),
  };
}

/** A row for each platform, with a column for each resource; on a narrow page, one below the other. */
function resourcePanels(run, platforms, width) {
  const kinds = RESOURCES.filter(({ key }) => run.loads[0].capacity[key]);
  const columns = width < NARROW ? 1 : kinds.length;
  const rowHeight = TITLE_HEIGHT + LOAD_HEIGHT + tickRoom(run.clock) + 12;
  let placed = 0;
  return platforms.flatMap(({ name, load }) => kinds.flatMap((resource) => {
    const whole = load.capacity[resource.key];
    const at = whole || columns > 1 ? placed++ : placed;
    const [left, top] = [((at % columns) * width) / columns + 44, Math.floor(at / columns) * rowHeight + TITLE_HEIGHT];
    const grid = { left, top, width: width / columns - 62, height: LOAD_HEIGHT };
    const title = `${name}: ${resource.amount(whole)}${resource.key === 'memory' ? ' of memory' : ''}`;
    return whole ? [{ ...resourceStrip(run, load, resource), title, grid }] : [];
  }));
}

/** Every step of each level that these loads have, under the `name` of each. */
function loadSheet(run, loads, withQueue) {
  const levels = [
    ...RESOURCES.flatMap(({ key, noun, state }) => [[key, `${noun} ${state}`, key], [`${key}Down`, `${noun} down`, key]]),
    ...(withQueue ? [['queue', 'jobs waiting']] : []),
  ];
  const rows = loads.flatMap(({ name, load }) => levels.filter(([key]) => load[key]).flatMap(([key, level, resource]) => {
    const steps = unpackSteps(load[key], run);
    return Array.from(steps.start, (_, step) => ({ name, level, steps, step, whole: load.capacity[resource] }));
  }));
  return {
    rows,
    columns: [
      ['platform', ({ name }) => name],
      ['level', ({ level }) => level],
      ['from (s)', ({ steps, step }) => wholeMicroseconds(steps.start[step])],
      ['to (s)', ({ steps, step }) => wholeMicroseconds(steps.start[step + 1] ?? steps.end)],
      ['mean', ({ steps, step }) => Number(steps.mean[step].toFixed(3))],
      ['peak', ({ steps, step }) => steps.peak[step]],
      ['mean share (fraction)', ({ steps, step, whole }) => steps.mean[step] / whole],
    ],
  };
}

function resourcesCard(run) {
  const all = run.platforms.map(({ name }, index) => ({ name, load: run.loads[index + 1] }));
  const page = pages('Platforms', all, MOST_LANES, ({ name }) => name);
  let onScreen = [];

  function draw(width, medium) {
    const strips = resourcePanels(run, page.value, width);
    if (medium === 'screen') onScreen = strips;
    return {
      height: strips[strips.length - 1].grid.top + LOAD_HEIGHT + tickRoom(run.clock) + 16,
      caption: [
        `The share in use, by ${run.clock.title.replace(/^./, (letter) => letter.toLowerCase())}.`,
        'The solid area is the mean and the pale area the peak.',
        run.outages.length > 0 && OUTAGE_CAPTION,
      ].filter(Boolean).join(' '),
      option: {
        grid: strips.map(({ grid }) => grid),
        xAxis: strips.map((_, gridIndex) => ({ ...bareAxis(0, run.makespan), gridIndex })),
        yAxis: strips.map((strip, gridIndex) => ({ ...strip.axis, gridIndex, name: '' })),
        graphic: strips.map(({ title, grid }) => panelTitle(title, grid.left, grid.top - 13, grid.width)),
        series: stripSeries(run, strips, () => true),
      },
    };
  }

  const sheet = () => loadSheet(run, all, false);
  followPointer(card({ id: 'resources', heading: 'Use of each platform', choices: [page], draw, sheet }), () => onScreen);
}
