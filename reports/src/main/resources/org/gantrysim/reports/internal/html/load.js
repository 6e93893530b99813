// Levels over time, such as busy processors and waiting jobs, from what Steps.java packed.

const PIXELS_A_SLICE = 2;

function unpackSteps(packed, { tick, makespan }) {
  const peak = unpack(packed.peak, packed.count);
  const mean = unpack(packed.dip, packed.count).map((dip, step) => peak[step] - dip / 1000);
  const start = unpack(packed.start, packed.count, tick);
  return { start, peak, mean, end: makespan, resolution: packed.resolution * tick, highest: extent(peak)[1] };
}

/** The steps in view, where those narrower than a slice are joined and keep their mean and their peak. */
function slices(steps, view) {
  const thinnest = (PIXELS_A_SLICE * (view.to - view.from)) / view.width;
  const joined = [];
  let slice = null;
  for (let step = Math.max(firstAbove(steps.start, view.from) - 1, 0); steps.start[step] < view.to; step++) {
    const from = Math.max(steps.start[step], view.from);
    const to = Math.min(steps.start[step + 1] ?? steps.end, view.to);
    if (to <= from) continue;
    if (slice === null || to - slice.from > thinnest) joined.push(slice = { from, to, peak: 0, mean: 0 });
    slice.mean += ((steps.mean[step] - slice.mean) * (to - from)) / (to - slice.from);
    slice.peak = Math.max(slice.peak, steps.peak[step]);
    slice.to = to;
  }
  return joined;
}

/** The mean as a solid area in front of the peak as a pale one. `whole` is the level that counts as 1. */
function loadShapes(steps, view, whole, colour) {
  const joined = slices(steps, view);
  const area = (level, opacity) => {
    const tops = joined.flatMap((slice) => {
      const y = view.top(slice[level] / whole);
      return [[view.left(slice.from), y], [Math.max(view.left(slice.to), view.left(slice.from) + 0.5), y]];
    });
    const points = tops.length === 0 ? [] : [[view.x, view.bottom], ...tops, [tops[tops.length - 1][0], view.bottom]];
    return { type: 'polygon', shape: { points }, style: { fill: colour, opacity } };
  };
  return [area('peak', 0.28), area('mean', 0.85)];
}

function sliceAt(steps, view, x) {
  return slices(steps, view).find(({ to }) => view.left(to) >= x);
}

function loadTip(clock, steps, view, x, describe, more = []) {
  const slice = sliceAt(steps, view, x);
  if (!slice) return null;
  const level = slice.peak - slice.mean < 1e-9
    ? [['Level', describe(slice.peak)]]
    : [['Mean', describe(slice.mean)], ['Peak', describe(slice.peak)]];
  return tip(`From ${clock.show(slice.from)}`, [['For', duration(slice.to - slice.from)], ...level, ...more]);
}
