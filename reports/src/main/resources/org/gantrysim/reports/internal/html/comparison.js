// A comparison: the alternatives side by side, their differences, and their waits.

const MOST_POLICIES = MOST_LINES;

function policyPages(policies) {
  return pages('Alternatives', policies, MOST_POLICIES, (policy) => policy.name);
}

/** The user's own statistics together, or any one alone. */
function figuresChoice(comparison) {
  const each = figureChoice(comparison).options;
  const chosen = each.slice(0, comparison.chosen.length).map(([, figure]) => figure);
  return choice('Statistic', [['as in the table', chosen], ...each.map(([name, figure]) => [name, [figure]])]);
}

/** Fewer jobs wait less, so such a point must not pass for a gain. */
function lossOf({ loss }) {
  return loss ? { hollow: true, remark: loss } : {};
}

function policyIntervalsCard(comparison, { id, heading, policies, pointOf, signed, caption }) {
  const [page, figures, scale] = [policyPages(policies), figuresChoice(comparison), scaleChoice()];
  const setOf = (figure) => ({
    title: signed ? `Δ ${figureTitle(figure)}` : figureTitle(figure),
    unit: figure.unit,
    targets: [],
    points: page.value.map((policy) => ({ ...pointOf(policy, figure.path), ...lossOf(policy), colour: policy.look.colour })),
  });
  const draw = (width) => {
    const names = page.value.map(({ name, loss }) => (loss ? `${name} (loses work)` : name));
    const picture = intervalPicture({ names, sets: figures.value.map(setOf), signed, logarithmic: scale.value }, width);
    return { ...picture, caption: caption + asTracedCaption(policies) };
  };
  const sheet = () => ({
    rows: policies,
    columns: [
      ['alternative', ({ name }) => name],
      ...figures.value.flatMap((figure) => [
        ...estimateColumns(figure, policies, (policy) => pointOf(policy, figure.path), signed ? 'difference' : ''),
        ...(signed ? [[`${figure.heading} verdict`, ({ verdicts }) => verdicts[figure.path]]] : []),
      ]),
      ['remark', ({ loss }) => loss],
    ],
  });
  card({ id, heading, choices: [page, figures, scale], draw, sheet, parent: signed ? placeFor('detail') : undefined });
}

function differenceOf(policy, path) {
  const { mean, error } = policy.difference[path];
  const verdict = policy.verdicts[path];
  const hollow = verdict === 'within noise' || verdict === 'negligible';
  return { mean, error, hollow, remark: hollow ? verdict : '', asTraced: policy.differenceAsTraced?.[path].mean };
}

function waitCurvesPicture(curves, width) {
  const waits = curves.flatMap(({ percentiles }) => percentiles).filter((wait) => wait > 0);
  const [shortest, longest] = extent(waits);
  const across = waits.length > 0 ? logScale('seconds', shortest, longest) : linearScale('seconds', 0, 1, 1);
  const upward = linearScale('fraction', 0, 1, 5);
  const key = legend(curves.map(({ name }) => name), width, { itemStyle: { opacity: 0 } });
  const lineOf = ({ percentiles, look }, index) => ({
    type: 'line',
    name: String(index),
    step: 'end',
    symbol: 'none',
    itemStyle: { color: look.colour },
    lineStyle: { type: look.dash, width: 2 },
    data: percentiles.map((wait, rank) => [across.at(wait), rank / 100]),
  });
  const waitsAt = ([{ value }]) => {
    const rank = Math.round(100 * value[1]);
    const heading = rank === 0 ? 'The shortest wait' : `${rank}% of jobs wait at most`;
    return tip(heading, curves.map(({ name, percentiles }) => [name, duration(percentiles[rank])]));
  };
  return {
    height: key.height + 340,
    option: {
      legend: key.option,
      grid: { left: 58, right: 20, top: key.height + 12, bottom: 48 },
      xAxis: { ...across.axis, name: across.logarithmic ? 'Wait, log scale' : 'Wait' },
      yAxis: { ...upward.axis, name: 'Jobs that wait at most so long', nameGap: 44 },
      tooltip: { ...tooltip(waitsAt), trigger: 'axis', axisPointer: { axis: 'y' } },
      series: [...curves.map(lineOf), { ...ruler(0, across, upward), tooltip: { show: false } }],
    },
  };
}

function waitCurvesCard(policies, recorded) {
  const page = policyPages(policies);
  const real = recorded ? [{ ...recorded, look: { colour: SOFT, dash: 'dotted' } }] : [];
  const caption = 'On the trace as it is, in steps of 1%. Higher and further left is better.'
    + (recorded ? ' The recorded waits are those of the real machine.' : '');
  const draw = (width) => ({ ...waitCurvesPicture([...page.value, ...real], width), caption });
  const sheet = () => ({
    rows: [...policies, ...real].flatMap(({ name, percentiles }) => percentiles.map((wait, rank) => ({ name, wait, rank }))),
    columns: [['alternative', ({ name }) => name], ['share of jobs (fraction)', ({ rank }) => rank / 100], ['wait at most (s)', ({ wait }) => wait]],
  });
  card({ id: 'waits', heading: 'Distribution of waits', choices: [page], draw, sheet, parent: placeFor('detail') });
}

function comparisonCharts(comparison) {
  const policies = comparison.policies.map((policy, index) => ({ ...policy, look: lineLook(index % MOST_POLICIES) }));
  const [baseline, ...others] = policies;
  const intervals = hasIntervals(policies);
  policyIntervalsCard(comparison, {
    id: 'intervals',
    heading: 'Side by side',
    policies,
    pointOf: (policy, path) => ({ ...policy.metrics[path], asTraced: policy.asTraced?.[path].mean }),
    caption: intervals
      ? 'Means with 95% intervals. Intervals can overlap where one alternative is better every time, so judge by the differences.'
      : 'One run of each, so there are no intervals.',
  });
  if (others.length > 0) {
    policyIntervalsCard(comparison, {
      id: 'differences',
      heading: `Differences from ${baseline.name}`,
      policies: others,
      pointOf: differenceOf,
      signed: true,
      caption: intervals
        ? 'Each less the baseline on the same histories, with 95% intervals. A hollow point is negligible, or within noise: its interval holds zero.'
        : 'Each less the baseline, in this one run.',
    });
  }
  if (comparison.causes.length > 0) alternativeCausesCard(comparison.causes);
  const lostBy = (name) => policies.find((policy) => policy.name === name).loss;
  comparison.changes.forEach((changes) => changesCard(changes, policies[comparison.best].name, lostBy));
  waitCurvesCard(policies, comparison.recordedCurve);
}
