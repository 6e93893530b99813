// One platform's jobs as rectangles. There can be a million, so they are not elements of the chart:
// they are painted into one image, or joined into a path for each colour.

const MOST_SVG_RECTANGLES = 100_000;
const GAP = 0.7;

/** Visits what is in view of each rectangle, in pixels from the view's corner, with a gap around large ones. */
function eachRectangle(jobs, lane, view, visit) {
  const { start, length, rangeAt, first, size } = jobs;
  const { from, to, low, high } = view;
  const perSecond = view.width / (to - from);
  const perProcessor = view.height / (high - low);
  for (let at = 0; at < lane.jobs.length; at++) {
    const job = lane.jobs[at];
    const finish = start[job] + length[job];
    if (finish <= from || start[job] >= to) continue;
    const left = (Math.max(start[job], from) - from) * perSecond;
    const right = (Math.min(finish, to) - from) * perSecond;
    for (let range = rangeAt[job]; range < rangeAt[job + 1]; range++) {
      const top = (high - Math.min(first[range] + size[range], high)) * perProcessor;
      const bottom = (high - Math.max(first[range], low)) * perProcessor;
      if (bottom <= top) continue;
      const parted = right - left > 4 && bottom - top > 1;
      visit(job, left, bottom - top > 4 ? top + GAP : top, parted ? right - GAP : right, bottom);
    }
  }
}

/** Each pixel mixes its jobs by the area that they cover, so that the smallest count for what they are. */
function ganttImage(jobs, lane, view, colouring, scale) {
  const [width, height] = [Math.ceil(view.width * scale), Math.ceil(view.height * scale)];
  const [scaleX, scaleY] = [width / view.width, height / view.height];
  const sums = new Float32Array(4 * width * height);
  const palette = colouring.colours.map(channels);
  eachRectangle(jobs, lane, view, (job, x0, y0, x1, y1) => {
    const colour = palette[colouring.classOf(job)];
    const left = x0 * scaleX;
    const top = y0 * scaleY;
    const right = Math.min(x1 * scaleX, width);
    const bottom = Math.min(y1 * scaleY, height);
    for (let y = Math.floor(top); y < bottom; y++) {
      const tall = Math.min(y + 1, bottom) - Math.max(y, top);
      for (let x = Math.floor(left), at = 4 * (y * width + x); x < right; x++, at += 4) {
        const cover = tall * (Math.min(x + 1, right) - Math.max(x, left));
        sums[at] += cover * colour[0];
        sums[at + 1] += cover * colour[1];
        sums[at + 2] += cover * colour[2];
        sums[at + 3] += cover;
      }
    }
  });
  const pixels = new Uint8ClampedArray(sums.length);
  for (let at = 0; at < sums.length; at += 4) {
    const cover = sums[at + 3];
    if (cover === 0) continue;
    for (let channel = at; channel < at + 3; channel++) pixels[channel] = sums[channel] / cover;
    pixels[at + 3] = 255 * cover;
  }
  const image = element('canvas', { width, height });
  image.getContext('2d').putImageData(new ImageData(pixels, width, height), 0, 0);
  return { type: 'image', style: { image, x: view.x, y: view.y, width: view.width, height: view.height } };
}

function ganttPaths(jobs, lane, view, colouring) {
  const outlines = colouring.colours.map(() => []);
  eachRectangle(jobs, lane, view, (job, left, top, right, bottom) => {
    outlines[colouring.classOf(job)].push(left, top, right, bottom);
  });
  return outlines.map((corners, index) => (
    { type: 'rectangles', x: view.x, y: view.y, shape: { corners }, style: { fill: colouring.colours[index] } }));
}

echarts.graphic.registerShape('rectangles', echarts.graphic.extendShape({
  shape: { corners: [] },
  buildPath(path, { corners }) {
    for (let at = 0; at < corners.length; at += 4) {
      path.rect(corners[at], corners[at + 1], corners[at + 2] - corners[at], corners[at + 3] - corners[at + 1]);
    }
  },
}));

function ganttShapes(jobs, lane, view, colouring, medium) {
  if (lane.jobs.length === 0) {
    return [label('No job to show', view.x + view.width / 2, view.y + view.height / 2, { align: 'center' })];
  }
  if (medium === 'svg') {
    let rectangles = 0;
    eachRectangle(jobs, lane, view, () => rectangles++);
    if (rectangles <= MOST_SVG_RECTANGLES) return ganttPaths(jobs, lane, view, colouring);
  }
  return [ganttImage(jobs, lane, view, colouring, medium === 'screen' ? window.devicePixelRatio : PNG_SCALE)];
}

/** The job under a point of the chart, or else the nearest within a few pixels, or else -1. */
function jobAt(jobs, lane, view, x, y) {
  const [across, down] = [x - view.x, y - view.y];
  let [found, nearest] = [-1, 4];
  eachRectangle(jobs, lane, view, (job, left, top, right, bottom) => {
    const distance = Math.max(left - across, across - right, top - down, down - bottom);
    if (distance < nearest) [found, nearest] = [job, distance];
  });
  return found;
}
