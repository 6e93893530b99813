// A platform's nodes in its Gantt chart: their names on the axis and in tooltips, and their outages.

const NODE_LABEL_WIDTH = 110;
const MOST_NODES_NAMED = 6;

function nodeName(lane, node) {
  return lane.names[node] ?? `${lane.name}${node + 1}`;
}

/** The lane, and the node in it, that a processor belongs to. */
function nodeOf(lanes, processor) {
  const lane = lanes.findLast(({ offset }) => offset <= processor);
  return [lane, Math.floor((processor - lane.offset) / lane.cpus)];
}

function nodeLabel(lane, node) {
  return shortened(nodeName(lane, node), NODE_LABEL_WIDTH);
}

function widestNodeLabel(lane) {
  const longest = lane.names.reduce((best, name, node) => (name.length > nodeName(lane, best).length ? node : best), lane.nodes - 1);
  return nodeLabel(lane, longest);
}

/** The names of as many nodes as have room, and lines between the nodes where these are tall enough. */
function nodeRuler(lane, view) {
  const tall = view.top(0) - view.top(lane.cpus);
  const step = roundStep('count', 15 / tall);
  const [low, high] = [view.low, view.high].map((processor) => (processor - lane.offset) / lane.cpus);
  const yOf = (node) => view.top(lane.offset + node * lane.cpus);
  const named = multiples(step, Math.floor(low + 1e-6), Math.ceil(high - 1e-6) - 1);
  const middle = (node) => (yOf(Math.max(node, low)) + yOf(Math.min(node + 1, high))) / 2;
  return [
    ...named.map((node) => label(nodeLabel(lane, node), view.x - 8, middle(node), { align: 'right' })),
    ...(tall < 6 ? [] : multiples(1, low, high).map((node) => rule(view.x - 4, yOf(node), view.right, yOf(node), { stroke: AXIS, lineWidth: 0.5 }))),
  ];
}

/** Such as cpu1:48 cpu2:16. */
function nodesOf(jobs, job, lanes) {
  const held = new Map();
  for (let range = jobs.rangeAt[job]; range < jobs.rangeAt[job + 1]; range++) {
    const end = jobs.first[range] + jobs.size[range];
    for (let processor = jobs.first[range]; processor < end;) {
      const [lane, node] = nodeOf(lanes, processor);
      const next = Math.min(lane.offset + (node + 1) * lane.cpus, end);
      held.set(nodeName(lane, node), (held.get(nodeName(lane, node)) ?? 0) + next - processor);
      processor = next;
    }
  }
  const named = [...held].slice(0, MOST_NODES_NAMED).map(([name, processors]) => `${name}:${processors}`);
  return named.join(' ') + (held.size > named.length ? ` and ${counted(held.size - named.length, 'more node')}` : '');
}

/** A lane's outages as boxes of time and processors. One of a pool names none, and is drawn on the last. */
function outagesOf(run, lane) {
  return run.outages.filter(({ platform }) => platform === lane.index).flatMap(({ from, to, planned, processors, nodes }) => {
    const ranges = lane.nodes ? nodes.map((range) => range.map((node) => node * lane.cpus)) : [[lane.processors - processors, lane.processors]];
    return ranges.map(([low, high]) => (
      { from: from * run.tick, to: to * run.tick, low: lane.offset + low, high: lane.offset + high, planned }));
  });
}

function outageShapes(outages, view) {
  const inView = outages.filter(({ from, to, low, high }) => to > view.from && from < view.to && high > view.low && low < view.high);
  const corners = inView.flatMap(({ from, to, low, high }) => {
    const [left, top] = [view.left(Math.max(from, view.from)), view.top(Math.min(high, view.high))];
    return [left, top, Math.max(view.left(Math.min(to, view.to)), left + 1), Math.max(view.top(Math.max(low, view.low)), top + 1)];
  });
  return corners.length === 0 ? [] : [{ type: 'rectangles', shape: { corners }, style: OUTAGE_STYLE }];
}

/** The rows of a tooltip that say which node lies under a point, and whether it is down. */
function placeRows(clock, lane, outages, view, x, y) {
  const time = timeAt(view, x);
  const processor = Math.min(view.high - ((y - view.y) / view.height) * (view.high - view.low), lane.offset + lane.processors - 0.5);
  const outage = outages.find(({ from, to, low, high }) => from <= time && time < to && low <= processor && processor < high);
  return [
    ...(lane.nodes ? [['Node', nodeName(lane, nodeOf([lane], Math.max(processor, lane.offset))[1])]] : []),
    ...(outage ? [[outage.planned ? 'Planned outage' : 'Outage', `${clock.show(outage.from)} to ${clock.show(outage.to)}`]] : []),
  ];
}
