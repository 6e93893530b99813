// The groups of --by: their waits beside the recorded ones, and who gains and who loses in a comparison.

const GROUPS_A_PAGE = 16;
const GROUP_FIGURES = [
  { path: 'wait.mean', heading: 'mean wait', unit: 'seconds' },
  { path: 'wait.p95', heading: 'p95 wait', unit: 'seconds' },
  { path: 'bounded_slowdown.mean', heading: 'mean bounded slowdown', unit: 'number' },
];

function groupFigureChoice() {
  return choice('Statistic', GROUP_FIGURES.map((figure) => [figure.heading, figure]));
}

/** Pages of places in an order, and so of whichever groups take them. Ranges are best seen together. */
function rankPages(groups, ordered) {
  const ranks = Array.from({ length: groups }, (_, rank) => rank);
  return pages('Rows', ranks, ordered ? 2 * GROUPS_A_PAGE : GROUPS_A_PAGE, (rank) => count(rank + 1));
}

function pageOf(groups, page) {
  return groups.slice(page.value[0], page.value[0] + page.value.length);
}

function pageCaption(shown, all, order) {
  const name = order.options.find(([, value]) => value === order.value)[0];
  return shown.length < all.length && `These are ${shown.length} of ${count(all.length)} groups, by ${name}; a table below lists them.`;
}

function asGiven(groups) {
  return groups;
}

function descending(groups, valueOf) {
  return [...groups].sort((a, b) => valueOf(b) - valueOf(a));
}

function groupsCard({ key, ordered, groups }) {
  const figure = groupFigureChoice();
  const replayedOf = (group) => group.replayed[figure.value.path];
  const recordedOf = (group) => group.recorded[figure.value.path] ?? null;
  const hasRecorded = () => groups.some((group) => recordedOf(group) !== null);
  const missOf = (group) => Math.abs(replayedOf(group) - (recordedOf(group) ?? replayedOf(group)));
  const order = choice('Order', ordered ? [['range', asGiven]] : [
    ['most jobs', asGiven],
    ['highest value', (all) => descending(all, replayedOf)],
    ...(hasRecorded() ? [['distance from the record', (all) => descending(all, missOf)]] : []),
  ]);
  const page = rankPages(groups.length, ordered);
  const isByCause = () => figure.value.path === 'wait.mean' && groups.some(({ causes }) => causes && sum(Object.values(causes)) > 0);
  const draw = (width) => {
    const { unit } = figure.value;
    const rows = pageOf(order.value(groups), page);
    const byCause = isByCause();
    const rowsOfTip = (group) => [
      ['Jobs', count(group.jobs)],
      ['Replayed', show(unit, replayedOf(group))],
      ...(byCause ? causeRows(group.causes, unit) : []),
      ...(recordedOf(group) === null ? [] : [[`Recorded, of ${counted(group.recordedJobs, 'job')}`, show(unit, recordedOf(group))]]),
    ];
    const parts = byCause ? causeParts(groups) : [{ name: 'replayed', colour: ORANGE, valueOf: replayedOf }];
    return {
      ...barPicture({ rows, unit, title: figureTitle(figure.value), parts, recordedOf: hasRecorded() ? recordedOf : null, rowsOfTip }, width),
      caption: [byCause && 'The replayed wait is split by cause.', pageCaption(rows, groups, order)].filter(Boolean).join(' '),
    };
  };
  const sheet = () => ({
    rows: order.value(groups),
    columns: [
      [key, ({ name }) => name],
      ['jobs', ({ jobs }) => jobs],
      [figureHeading(figure.value), replayedOf],
      ...(hasRecorded() ? [[figureHeading(figure.value, 'recorded'), recordedOf]] : []),
      ...(isByCause() ? causeColumns(groups) : []),
    ],
  });
  card({ id: `by-${key}`, heading: `Waits by ${key}`, choices: [figure, order, page], draw, sheet, parent: placeFor('groups') });
}

/** The greatest loss and the greatest gain, then the next of each, so that neither side crowds the other out. */
function bothEnds(changes, sizeOf) {
  const ranked = [1, -1].flatMap((wanted) =>
    descending(changes.filter(({ side }) => side === wanted), sizeOf).map((change, rank) => ({ change, rank })));
  return [...descending(ranked, ({ rank }) => -rank).map(({ change }) => change), ...changes.filter(({ side }) => side === 0)];
}

/** A group's difference as a point of an interval picture. Its `side` is -1 for a gain, 1 for a loss, and otherwise 0. */
function changeOf(group, { path, unit }) {
  const { mean, error, asTraced, verdict } = group.changes[path];
  const side = verdict.startsWith('higher') - verdict.startsWith('lower');
  const recorded = group.recorded[path];
  return {
    name: group.name,
    jobs: group.jobs,
    mean,
    error,
    asTraced,
    side,
    hollow: side === 0,
    colour: [BLUE, SOFT, KINDS[5]][side + 1],
    remark: side === 0 ? verdict : '',
    rows: [
      ['Jobs', count(group.jobs)],
      ['Replayed', show(unit, group.replayed[path])],
      ...(recorded === undefined ? [] : [['Recorded', show(unit, recorded)]]),
    ],
  };
}

function tally(changes, alternative, { heading }) {
  const [gains, losses] = [-1, 1].map((wanted) => changes.filter(({ side }) => side === wanted));
  const part = (some, colour) => (some.length === 0 ? 'no group'
    : `${counted(some.length, 'group')} with ${counted(sum(some.map(({ jobs }) => jobs)), 'job')} (${colour})`);
  return `Under ${alternative}, the ${heading} is lower for ${part(gains, 'blue')}, and higher for ${part(losses, 'red')}.`;
}

function changesSheet({ key, baseline, alternatives }, figure, lostBy) {
  const rows = alternatives.flatMap(({ name, groups }) => groups.map((group) => ({ name, group, change: group.changes[figure.path] })));
  return {
    rows,
    columns: [
      ['alternative', ({ name }) => name],
      ['baseline', () => baseline],
      [key, ({ group }) => group.name],
      ['jobs', ({ group }) => group.jobs],
      ...estimateColumns(figure, rows, ({ change }) => change, 'difference'),
      ['verdict', ({ change }) => change.verdict],
      ['remark', ({ name }) => lostBy(name)],
    ],
  };
}

/** It opens on the alternative that is `best`. `lostBy` gives the work that one loses, or nothing. */
function changesCard({ key, ordered, baseline, alternatives }, best, lostBy) {
  const alternative = partChoice('Alternative', alternatives.map((each) => [each.name, each]), true);
  alternative.value = alternatives.find(({ name }) => name === best) ?? alternative.value;
  const figure = groupFigureChoice();
  const order = choice('Order', ordered ? [['range', asGiven]] : [
    ['change times jobs', (all) => bothEnds(all, ({ mean, jobs }) => jobs * Math.abs(mean))],
    ['greatest change', (all) => bothEnds(all, ({ mean }) => Math.abs(mean))],
    ['most jobs', asGiven],
  ]);
  const page = rankPages(alternatives[0].groups.length, ordered);
  // On a logarithmic scale, a loss of a minute would look as large as a gain of an hour.
  const scale = choice('Scale', [['linear', false], ['logarithmic', true]]);
  const draw = (width) => {
    const { name, groups } = alternative.value;
    const changes = groups.map((group) => changeOf(group, figure.value));
    const shown = pageOf(order.value(changes), page);
    const points = order.value === asGiven ? shown : descending(shown, ({ mean }) => mean ?? 0);
    const set = { title: `Δ ${figureTitle(figure.value)}: ${name} less ${baseline}`, unit: figure.value.unit, targets: [], points };
    return {
      ...intervalPicture({ names: points.map((point) => point.name), sets: [set], signed: true, logarithmic: scale.value }, width),
      caption: [
        lostBy(name) && `It ${lostBy(name)}, which is in none of these waits.`,
        tally(changes, name, figure.value),
        changes.some(({ error }) => error !== null)
          ? 'The 95% intervals hold one by one, so among many groups a few differ by chance.'
          : 'These are single runs, without intervals.',
        changes.some(({ hollow }) => hollow) && 'A hollow point is negligible or within noise.',
        asTracedCaption(changes).trim(),
        pageCaption(shown, changes, order),
      ].filter(Boolean).join(' '),
    };
  };
  const sheet = () => changesSheet({ key, baseline, alternatives }, figure.value, lostBy);
  card({ id: `by-${key}`, heading: `Who gains and who loses, by ${key}`, choices: [alternative, figure, order, scale, page], draw, sheet, parent: placeFor('groups') });
}
