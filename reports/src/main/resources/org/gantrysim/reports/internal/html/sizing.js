// A sizing: each target's statistic against the sizes, the costs or the loads that were tried.

function triedPoint(tried, figure, judged) {
  const missed = judged && !tried.met;
  const remark = [judged && (missed ? 'misses a target' : 'meets every target'), tried.loss].filter(Boolean).join('; ');
  return { ...tried.metrics[figure.path], x: tried.x, heading: tried.name, hollow: missed || tried.loss !== '', missed, remark };
}

/** The lines of the chart, each with a `name`, its `points` and perhaps a `look`. */
function sizingLines({ tried, targets, front }, figure) {
  const pointsOf = (some) => some.map((each) => triedPoint(each, figure, targets.length > 0));
  const main = tried.filter(({ aside }) => !aside);
  const originals = main.filter(({ original }) => original)
    .map(({ x, name, original }) => ({ ...original[figure.path], x, heading: `${name}, the trace as it is` }));
  const step = front ? { step: 'end' } : {};
  return [
    { name: front ? 'the front' : 'resampled histories', points: pointsOf(main), look: step },
    { name: 'the trace as it is', points: originals, look: step },
    { name: 'other mixes tried', points: pointsOf(tried.filter(({ aside }) => aside)), look: { colour: AXIS, symbol: 'circle', loose: true } },
  ].filter(({ points }) => points.length > 0);
}

function sizingSheet(sizing, figure) {
  const rows = sizingLines(sizing, figure).flatMap(({ name, points }) => [...points].sort((a, b) => a.x - b.x).map((point) => ({ ...point, name })));
  return {
    rows,
    columns: [
      ['line', ({ name }) => name],
      ['point', ({ heading }) => heading],
      [sizing.against.title.toLowerCase(), ({ x }) => x],
      ...estimateColumns(figure, rows, (point) => point),
      ...targetColumns(figure, sizing.targets),
      ['remark', ({ remark }) => remark],
    ],
  };
}

function sizingCard(sizing, path, index) {
  const [figure, scale] = [figureChoice(sizing, path), scaleChoice()];
  const { heading, against, landmarks, tried, targets, front } = sizing;
  const caption = [
    front && `A mix on the front has a lower ${front} than all that cost less, or loses less work.`,
    targets.length > 0 && 'A filled point meets every target, and a hollow one with a red rim does not.',
    tried.some(({ loss }) => loss) && 'A point that loses work is hollow too.',
    hasIntervals(tried) && `The band is the 95% interval${targets.length > 0 ? ', and all of it must meet a target' : ''}.`,
  ].filter(Boolean).join(' ');
  const draw = (width) => {
    const lines = sizingLines(sizing, figure.value);
    const picture = curvePicture({
      names: lines.map(({ name }) => name),
      looks: lines.map(({ look }) => look),
      sets: [{ title: '', lines: lines.map(({ points }) => points) }],
      figure: figure.value,
      against,
      targets: targets.filter((target) => target.path === figure.value.path),
      landmarks,
      logarithmic: scale.value,
    }, width);
    return { ...picture, caption };
  };
  const sheet = () => sizingSheet(sizing, figure.value);
  card({ id: index === 0 ? 'sizing' : `sizing-${index + 1}`, heading, choices: [figure, scale], draw, sheet });
}

function sizingCharts(data) {
  const sizing = { ...data, figures: [...data.scoped, ...data.figures], chosen: [...data.drawn, ...data.chosen] };
  sizing.drawn.forEach((path, index) => sizingCard(sizing, path, index));
}
