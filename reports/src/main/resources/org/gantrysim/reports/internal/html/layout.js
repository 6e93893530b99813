// Room for text: legends, titles, and panels side by side.

const LEAST_WIDTH = 240;
const NARROW = 560;
const LINE = 20;
const measure = document.createElement('canvas').getContext('2d');

function textWidth(text, font = FONT) {
  measure.font = font;
  return measure.measureText(text).width;
}

/** The text, with its middle left out if it is too wide: names tend to differ at either end. */
function shortened(text, width, font = FONT) {
  const letters = [...text];
  let short = text;
  for (let kept = Math.min(letters.length >> 1, 100); kept > 0 && textWidth(short, font) > width; kept--) {
    short = `${letters.slice(0, kept).join('')}…${letters.slice(-kept).join('')}`;
  }
  return short;
}

/** The text as lines of at most this width. */
function wrapped(text, width) {
  const lines = [];
  for (const word of text.split(' ').filter(Boolean)) {
    const longer = `${lines[lines.length - 1]} ${word}`;
    if (lines.length > 0 && textWidth(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** A legend at the top, and its height. It stands for the series named '0', '1' and so on. */
function legend(names, width, more) {
  const [itemWidth, itemGap] = [more?.itemWidth ?? 24, 12];
  const labels = names.map((name) => shortened(name, Math.min(width - 50, 380)));
  let [rows, used] = [0, Infinity];
  for (const text of labels) {
    const needed = itemWidth + 5 + textWidth(text) + itemGap;
    [rows, used] = used + needed > width ? [rows + 1, needed] : [rows, used + needed];
  }
  const option = {
    data: labels.map((_, index) => String(index)),
    formatter: (index) => labels[index],
    left: 0,
    top: 2,
    padding: 0,
    itemWidth,
    itemHeight: 10,
    itemGap,
    textStyle: { color: INK },
    ...more,
  };
  return { option, height: rows * (12 + itemGap) };
}

/** For a legend that only names colours, with the empty series that it needs. */
const SWATCHES = { itemWidth: 10, icon: 'rect', selectedMode: false };

function swatchSeries(colours) {
  return colours.map((color, index) => ({ type: 'scatter', name: String(index), itemStyle: { color, opacity: 1 } }));
}

/** The text on two lines if it is too wide for one, broken as near its middle as it can be. */
function halved(text, width) {
  if (textWidth(text) <= width) return [text];
  const breaks = [...text.slice(0, -1).matchAll(/ |[,:=._-](?![\d ])/g)].map(({ index }) => index + 1);
  const at = breaks.sort((a, b) => Math.abs(2 * a - text.length) - Math.abs(2 * b - text.length))[0];
  return (at ? [text.slice(0, at), text.slice(at)] : [text]).map((line) => shortened(line.trim(), width));
}

/** Names beside the rows of a chart, and the room that they take. */
function rowLabels(names, width) {
  const lines = names.map((name) => halved(name, Math.min(260, 0.36 * width)));
  return { labels: lines.map((each) => each.join('\n')), left: extent(lines.flat().map((text) => textWidth(text)))[1] + 14 };
}

function panelTitle(text, x, y, width) {
  return { ...label(shortened(text, width, BOLD_FONT), x, y, { font: BOLD_FONT, fill: INK }), silent: true };
}

/** Places so many panels in even rows. Each gets a box, and is at least `least` wide if it can be. */
function panels(number, { left = 0, top = 0, width, least, height }) {
  const rows = Math.ceil(number / Math.max(1, Math.floor(width / least)));
  const columns = Math.ceil(number / rows);
  const boxes = Array.from({ length: number }, (_, index) => ({
    left: left + ((index % columns) * width) / columns,
    top: top + Math.floor(index / columns) * height,
    width: width / columns,
    first: index % columns === 0,
  }));
  return { boxes, bottom: top + rows * height };
}
