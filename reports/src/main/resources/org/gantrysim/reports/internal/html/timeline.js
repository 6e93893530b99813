// The Gantt charts, the utilization and the queue, one above the other on one time axis.
//
// Each is a strip: a `title`, a `height`, a vertical `axis`, its `shapes(view)` and its `tip(view, x, y)`.

const MOST_LANES = 8;
const TITLE_HEIGHT = 28;
const LOAD_HEIGHT = 72;
const SLIDER = {
  type: 'slider',
  filterMode: 'none',
  showDetail: false,
  showDataShadow: false,
  brushSelect: false,
  borderColor: RULE,
  backgroundColor: '#f4f6f8',
  fillerColor: 'rgba(0, 114, 178, 0.16)',
  handleStyle: { color: '#fff', borderColor: SOFT },
};

function laneStrip({ run, jobs, lanes }, lane, height, colouring, medium) {
  // A few jobs on a vast platform would be too thin to see.
  const used = lane.nodes ? lane.cpus * Math.ceil(lane.used / lane.cpus) : lane.used;
  const shown = used > 0 && used < lane.processors / 8 ? used : lane.processors;
  const size = (lane.nodes ? `${counted(lane.nodes, 'node')} of ` : '') + counted(lane.cpus, 'processor');
  const speed = Number(lane.speed) === 1 ? '' : ` at speed ${lane.speed}`;
  const part = shown < lane.processors ? `, the first ${lane.nodes ? counted(shown / lane.cpus, 'node') : count(shown)} shown` : '';
  const outages = outagesOf(run, lane);
  return {
    lane,
    title: `${lane.name}: ${size}${speed}${part}`,
    height,
    axis: axis({
      name: lane.nodes ? 'Node' : 'Processor',
      min: lane.offset,
      max: lane.offset + shown,
      minInterval: 1,
      splitNumber: Math.max(2, Math.round(height / 70)),
      splitLine: { show: false },
      axisLabel: { show: !lane.nodes, formatter: count, showMaxLabel: false, hideOverlap: true },
    }),
    widestLabel: lane.nodes ? widestNodeLabel(lane) : count(lane.offset + shown),
    shapes: (view) => [
      ...ganttShapes(jobs, lane, view, colouring, medium),
      ...outageShapes(outages, view),
      ...(lane.nodes ? nodeRuler(lane, view) : []),
    ],
    tip: (view, x, y) => {
      const job = jobAt(jobs, lane, view, x, y);
      const place = placeRows(run.clock, lane, outages, view, x, y);
      if (job >= 0) return jobTip(run.clock, jobs, job, lane, lanes, place);
      return place.length > 0 ? tip(lane.name, place) : null;
    },
  };
}

function loadStrips(run, scope) {
  const load = run.loads[scope.index];
  const queue = unpackSteps(load.queue, run);
  const queueAxis = linearScale('count', 0, queue.highest, 3).axis;
  return [
    ...RESOURCES.filter(({ key }) => load.capacity[key]).map((resource) => (
      { ...resourceStrip(run, load, resource), title: resource.title + scope.suffix })),
    {
      title: `Queue length${scope.suffix}`,
      height: LOAD_HEIGHT,
      resolution: queue.resolution,
      axis: { ...queueAxis, name: 'Jobs' },
      widestLabel: count(queueAxis.max),
      shapes: (view) => loadShapes(queue, view, 1, KINDS[5]),
      tip: (view, x) => loadTip(run.clock, queue, view, x, (level) => `${show('count', Number(level.toFixed(1)))} waiting`),
    },
  ];
}

/** The label goes above the first strip, where that leaves room for the strip's title. */
function boundMark(view, bound, title) {
  if (bound < view.from || bound > view.to) return [];
  const x = view.left(bound);
  const line = rule(x, view.y - 4, x, view.bottom, { stroke: INK, lineWidth: 1.5, lineDash: [5, 3] });
  if (title === null) return [line];
  const text = `Lower bound ${durationBelow(bound)}`;
  const right = Math.min(Math.max(x + textWidth(text) / 2, view.x + textWidth(text)), view.right + 10);
  const crowded = right - textWidth(text) < view.x + textWidth(title, BOLD_FONT) + 10;
  const plate = crowded ? { backgroundColor: '#fff', padding: 3 } : { backgroundColor: null, padding: 0 };
  return [line, label(text, right, view.y + (crowded ? 12 : -13), { align: 'right', fill: INK, ...plate })];
}

function stripSeries({ clock, lowerBound }, strips, labelled = (index) => index === strips.length - 1) {
  return strips.flatMap((strip, index) => [
    drawing(index, 0, (view) => timeRuler(clock, view, labelled(index))),
    drawing(index, 2, (view) => {
      strip.view = view;
      return strip.shapes(view);
    }),
    drawing(index, 3, (view) => (strip.lane ? boundMark(view, lowerBound, index === 0 ? strip.title : null) : [])),
  ]);
}

/** `zooms` holds the part in view, in percent, of the time axis and of each lane. */
function zoomControls(run, strips, grids, zooms, onScreen) {
  const time = { xAxisIndex: [...strips.keys()], filterMode: 'none', ...zooms.get(run) };
  const minValueSpan = Math.min(Math.max(10 * run.tick, run.makespan / 1e9), run.makespan / 50);
  return [
    { type: 'inside', preventDefaultMouseMove: false, minValueSpan, ...time },
    { ...SLIDER, ...time, show: onScreen, minValueSpan, left: grids[0].left, right: grids[0].right, bottom: 6, height: 18 },
    ...strips.filter(({ lane }) => lane).map(({ lane, height }, index) => ({
      ...SLIDER,
      ...zooms.get(lane),
      show: onScreen,
      yAxisIndex: index,
      minValueSpan: 1,
      top: grids[index].top,
      height,
      right: 4,
      width: 9,
    })),
  ];
}

function timelinePicture({ run, strips, colouring, zooms }, width, medium) {
  const key = legend(colouring.names, width, SWATCHES);
  const labels = Math.max(...strips.map(({ widestLabel }) => textWidth(widestLabel)));
  const left = labels + 30;
  let bottom = Math.max(key.height - 4, 0);
  const grids = strips.map(({ height }) => {
    bottom += TITLE_HEIGHT + height;
    return { left, right: 22, top: bottom - height, height };
  });
  // A saved chart travels without the caption, so it says itself what it leaves out.
  const notes = medium === 'screen' ? [] : wrapped(run.jobs.omission, width - left);
  const end = 1.005 * run.makespan;
  bottom += tickRoom(run.clock);
  return {
    height: bottom + (medium === 'screen' ? 62 : 34 + LINE * notes.length),
    option: {
      legend: key.option,
      grid: grids,
      xAxis: strips.map((_, gridIndex) => ({ ...(gridIndex < strips.length - 1 ? bareAxis(0, end) : timeAxis(run.clock, 0, end)), gridIndex })),
      yAxis: strips.map((strip, gridIndex) => ({ ...strip.axis, gridIndex, nameGap: labels + 15 })),
      dataZoom: zoomControls(run, strips, grids, zooms, medium === 'screen'),
      graphic: [
        ...strips.map(({ title }, index) => panelTitle(title, left, grids[index].top - 13, width - left)),
        ...notes.map((line, index) => label(line, left, bottom + 42 + LINE * index)),
      ],
      series: [
        ...stripSeries(run, strips),
        ...swatchSeries(colouring.colours.slice(0, colouring.names.length)),
      ],
    },
  };
}

function timelineCaption(run, strips, medium) {
  const lanes = strips.filter(({ lane }) => lane).length;
  const paged = lanes < run.platforms.length;
  const resolution = Math.max(...strips.map((strip) => strip.resolution ?? 0));
  return [
    paged && `These are ${lanes} of ${count(run.platforms.length)} platforms; choose others above.`,
    run.jobs.omission || `Every job${paged ? ' on them' : ''} is shown.`,
    'No schedule can finish before the lower bound.',
    'Where changes lie too close to draw, the solid area is their mean and the pale area their peak.',
    run.outages.length > 0 && OUTAGE_CAPTION,
    resolution > 0 && `Utilization and queue have a resolution of ${duration(resolution)}.`,
    medium === 'screen' && 'Scroll or pinch to zoom, drag to move, and point at a job for its details.',
  ].filter(Boolean).join(' ');
}

function scopeChoice(platforms) {
  const each = platforms.length === 1 ? [] : platforms.map((platform, index) =>
    [platform.name, { index: index + 1, suffix: ` of ${platform.name}` }]);
  const suffix = each.length > 0 ? ' of all platforms' : '';
  return choice('Load of', [['all platforms', { index: 0, suffix }], ...each]);
}

function followPointer(chart, currentStrips) {
  const point = ({ offsetX: x, offsetY: y }) => {
    const strip = currentStrips().find(({ view }) => x >= view.x && x <= view.right && y >= view.y && y <= view.bottom);
    const corner = chart.getDom().getBoundingClientRect();
    showPointerTip(strip?.tip(strip.view, x, y), corner.left + x, corner.top + y);
  };
  chart.getZr().on('mousemove', point);
  chart.getZr().on('click', point);
  chart.getDom().addEventListener('mouseleave', () => showPointerTip(null));
}

function timelineCard(run) {
  const jobs = unpackJobs(run);
  const allLanes = lanesOf(run.platforms, jobs);
  const lanes = pages('Platforms', allLanes, MOST_LANES, (lane) => lane.name);
  const scope = scopeChoice(run.platforms);
  const colouring = colouringChoice(jobs, run.waits);
  const zooms = new Map();
  let onScreen = [];

  function draw(width, medium) {
    const all = lanes.value.reduce((sum, lane) => sum + lane.processors, 0);
    const heightOf = (lane) => Math.round(Math.max(70, ((width < NARROW ? 240 : 320) * lane.processors) / all));
    const strips = [
      ...lanes.value.map((lane) => laneStrip({ run, jobs, lanes: allLanes }, lane, heightOf(lane), colouring.value, medium)),
      ...loadStrips(run, scope.value),
    ];
    if (medium === 'screen') onScreen = strips;
    const picture = timelinePicture({ run, strips, colouring: colouring.value, zooms }, width, medium);
    return { ...picture, caption: timelineCaption(run, strips, medium) };
  }

  function zoomBy(factor) {
    const { start, end } = zooms.get(run) ?? { start: 0, end: 100 };
    const span = Math.min(100, (end - start) * factor);
    const from = Math.min(Math.max((start + end - span) / 2, 0), 100 - span);
    chart.dispatchAction({ type: 'dataZoom', dataZoomIndex: 0, start: from, end: from + span });
  }

  function reset() {
    zooms.clear();
    chart.dispatchAction({ type: 'dataZoom', start: 0, end: 100 });
  }

  const chart = card({
    id: 'schedule',
    heading: 'Schedule',
    choices: [lanes, colouring, scope],
    buttons: [
      button('+', 'Zoom in', () => zoomBy(1 / 3)),
      button('−', 'Zoom out', () => zoomBy(3)),
      button('Reset', 'Show the whole run', reset),
    ],
    draw,
    sheet: () => jobsSheet(run, jobs, allLanes),
    moreSheets: [{
      label: 'Load',
      name: 'load',
      sheet: () => loadSheet(run, scope.options.map(([name, { index }]) => ({ name, load: run.loads[index] })), true),
    }],
  });
  chart.on('datazoom', () => {
    const [time, , ...ofLanes] = chart.getOption().dataZoom.map(({ start, end }) => ({ start, end }));
    zooms.set(run, time);
    lanes.value.forEach((lane, index) => zooms.set(lane, ofLanes[index]));
    showPointerTip(null);
  });
  followPointer(chart, () => onScreen);
}
