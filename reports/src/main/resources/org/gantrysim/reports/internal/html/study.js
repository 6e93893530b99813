// A study: a statistic against load, against processors, and scenario by scenario.

const MOST_WORKLOADS = 4;

function groupBy(rows, keyOf) {
  const groups = new Map();
  for (const row of rows) {
    if (!groups.has(keyOf(row))) groups.set(keyOf(row), []);
    groups.get(keyOf(row)).push(row);
  }
  return [...groups.values()];
}

function distinct(scenarios, field) {
  return new Set(scenarios.map((scenario) => scenario[field])).size;
}

function scenarioName(scenario, fields) {
  return fields.map((field) => (field === 'load' ? `load ${scenario.load}` : scenario[field])).join(', ');
}

/** The scenarios that agree in these fields form a group, named after those fields that vary. */
function namedGroups(scenarios, fields) {
  const varying = fields.filter((field) => distinct(scenarios, field) > 1);
  return groupBy(scenarios, (scenario) => JSON.stringify(fields.map((field) => scenario[field])))
    .map((members) => ({ members, name: scenarioName(members[0], varying.length > 0 ? varying : ['policy']) }));
}

function scenarioPoint(scenario, figure) {
  const heading = scenarioName(scenario, ['workload', 'platforms', 'policy', 'load']);
  const asTraced = scenario.asTraced?.[figure.path].mean;
  return { ...scenario.metrics[figure.path], asTraced, heading, remark: scenario.remark, hollow: scenario.remark !== '' };
}

/** What the cards of a study share. `picture` gets the groups and workloads to show, and the figure. */
function studyCard(study, { id, heading, fields, most, spread, more = '', picture }) {
  const names = [...new Set(study.scenarios.map(({ workload }) => workload))];
  const workloads = pages('Workloads', names, MOST_WORKLOADS, (name) => name);
  const groups = pages('Scenarios', namedGroups(study.scenarios, fields), most, ({ name }) => name);
  const figure = figureChoice(study, study.targets[0]?.path);
  const scale = scaleChoice();
  const caption = [
    hasIntervals(study.scenarios) ? `Means, with 95% intervals as ${spread}.` : 'One run of each scenario.',
    study.scenarios.some(({ remark }) => remark) && 'A hollow point has a remark in the table, and may not compare fairly.',
  ].filter(Boolean).join(' ') + more;
  const draw = (width) => {
    const targets = study.targets.filter(({ path }) => path === figure.value.path);
    const shown = { groups: groups.value, workloads: workloads.value, figure: figure.value, targets, logarithmic: scale.value };
    return { ...picture(shown, width), caption };
  };
  const sheet = () => ({
    rows: study.scenarios,
    columns: [
      ...['workload', 'platforms', 'policy', 'load', 'processors'].map((field) => [field, (scenario) => scenario[field]]),
      ...estimateColumns(figure.value, study.scenarios, (scenario) => scenarioPoint(scenario, figure.value)),
      ...targetColumns(figure.value, study.targets),
      ['remark', ({ remark }) => remark],
    ],
  });
  card({ id, heading, choices: [workloads, groups, figure, scale], draw, sheet });
}

function studyCurvesCard(study, field, fields, against) {
  const picture = ({ groups, workloads, figure, targets, logarithmic }, width) => {
    const lineOf = (members, workload) => members
      .filter((scenario) => scenario.workload === workload)
      .map((scenario) => ({ ...scenarioPoint(scenario, figure), x: scenario[field] }));
    const sets = workloads.map((workload) => ({
      title: distinct(study.scenarios, 'workload') > 1 ? `Workload ${workload}` : '',
      lines: groups.map(({ members }) => lineOf(members, workload)),
    }));
    const names = groups.map(({ name }) => name);
    return curvePicture({ names, sets, figure, against, targets, logarithmic }, width);
  };
  const heading = `Against ${field}`;
  studyCard(study, { id: field, heading, fields, most: MOST_LINES, spread: 'bands', picture });
}

function studyIntervalsCard(study) {
  const picture = ({ groups, workloads, figure, targets, logarithmic }, width) => {
    const pointOf = (members, workload) => (
      { ...scenarioPoint(members.find((scenario) => scenario.workload === workload), figure), colour: BLUE });
    const sets = workloads.map((workload) => ({
      title: figureTitle(figure) + (distinct(study.scenarios, 'workload') > 1 ? `, workload ${workload}` : ''),
      unit: figure.unit,
      targets,
      points: groups.map(({ members }) => pointOf(members, workload)),
    }));
    return intervalPicture({ names: groups.map(({ name }) => name), sets, logarithmic }, width);
  };
  const fields = ['platforms', 'policy', 'load'];
  const more = asTracedCaption(study.scenarios);
  studyCard(study, { id: 'scenarios', heading: 'Side by side', fields, most: MOST_ROWS, spread: 'whiskers', more, picture });
}

function studyCharts(study) {
  const { scenarios } = study;
  const loads = distinct(scenarios, 'load') > 1;
  // A line through two sets of platforms of the same size would mean nothing.
  const sizes = distinct(scenarios, 'platforms') > 1 && groupBy(scenarios, ({ workload }) => workload)
    .every((group) => distinct(group, 'processors') === distinct(group, 'platforms'));
  if (loads) studyCurvesCard(study, 'load', ['platforms', 'policy'], { title: 'Load (times that of the workload)', unit: 'number' });
  if (sizes) studyCurvesCard(study, 'processors', ['policy', 'load'], { title: 'Processors', unit: 'count' });
  if ((!loads && !sizes) || scenarios.some(({ asTraced }) => asTraced)) studyIntervalsCard(study);
}
