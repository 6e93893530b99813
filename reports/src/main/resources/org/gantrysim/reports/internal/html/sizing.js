// A sizing: each target's statistic against the processors tried.

function sizingCard(sizing, path, index) {
  const [figure, scale] = [figureChoice(sizing, path), scaleChoice()];
  const sized = (processors) => counted(processors, 'processor') + (sizing.added ? ' added' : '');
  const resampled = hasIntervals(sizing.tried);
  const caption = 'A filled point meets every target, and a hollow one with a red rim does not.'
    + (resampled ? ' The band is the 95% interval, and all of it must meet a target.' : '');
  const landmarks = [['Safe', sizing.safe], ['Fewest', sizing.fewest === sizing.safe ? null : sizing.fewest]]
    .filter(([, x]) => x !== null)
    .map(([name, x]) => ({ x, text: `${name}: ${sized(x)}` }));
  const draw = (width) => {
    const points = sizing.tried.map(({ processors, met, metrics }) => ({
      ...metrics[figure.value.path],
      x: processors,
      heading: sized(processors),
      hollow: !met,
      missed: !met,
      remark: met ? 'meets every target' : 'misses a target',
    }));
    const originals = () => sizing.tried.map(({ processors, original }) => ({
      ...original[figure.value.path],
      x: processors,
      heading: `${sized(processors)}, the trace as it is`,
    }));
    const picture = curvePicture({
      names: resampled ? ['resampled histories', 'the trace as it is'] : [''],
      sets: [{ title: '', lines: resampled ? [points, originals()] : [points] }],
      figure: figure.value,
      against: { title: sizing.added ? 'Processors added' : 'Processors', unit: 'count' },
      targets: sizing.targets.filter((target) => target.path === figure.value.path),
      landmarks,
      logarithmic: scale.value,
    }, width);
    return { ...picture, caption };
  };
  const id = index === 0 ? 'sizing' : `sizing-${index + 1}`;
  card({ id, heading: 'Against processors', choices: [figure, scale], draw });
}

/** Marks the answer's row in the long table, and scrolls it to the middle. */
function showRow(processors) {
  const table = document.querySelector('table[aria-label="Sizes tried"]');
  const row = [...table.tBodies[0].rows].find(({ cells }) => Number(cells[0].dataset.value) === processors);
  if (!row) return;
  row.style.fontWeight = 600;
  table.parentElement.scrollTop = row.offsetTop - table.parentElement.clientHeight / 2;
}

function sizingCharts(sizing) {
  showRow(sizing.safe ?? sizing.fewest);
  [...new Set(sizing.targets.map(({ path }) => path))].forEach((path, index) => sizingCard(sizing, path, index));
}
