// Colours that colour-blind readers can tell apart: Okabe and Ito's for kinds, and for amounts
// viridis and Brewer's yellow to blue, which both grow steadily darker.

const INK = '#1c2530';
const SOFT = '#566270';
const RULE = '#e6eaee';
const AXIS = '#aab4bf';
const OTHER = '#c3cad2';
const KINDS = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#3b3b3b'];
const [BLUE, ORANGE] = KINDS;
const VIRIDIS = ['#fde725', '#a0da39', '#4ac16d', '#1fa187', '#277f8e', '#365c8d', '#46327e', '#440154'];
const YELLOW_TO_BLUE = ['#ffffd9', '#edf8b1', '#c7e9b4', '#7fcdbb', '#41b6c4', '#1d91c0', '#225ea8', '#253494', '#081d58'];
const OUTAGE_STYLE = { fill: '#e03c1e', opacity: 0.24 };
const MOST_SHADES = 6;

function channels(colour) {
  return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
}

/** From light at 0 to dark at 1. */
function shade(amount) {
  return `#${echarts.color.toHex(echarts.color.lerp(amount, VIRIDIS))}`;
}

/** How the line with this index looks. Its markers differ too, for pages printed in grey. */
function lineLook(index) {
  return {
    colour: KINDS[index % KINDS.length],
    symbol: ['circle', 'rect', 'triangle', 'diamond'][index % 4],
    dash: index < KINDS.length ? 'solid' : 'dashed',
  };
}

const MOST_LINES = 2 * KINDS.length;
