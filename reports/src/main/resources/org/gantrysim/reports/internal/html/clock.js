// Times on axes and in tooltips: dates where the page has a calendar, and elapsed time otherwise.
//
// A clock has a `title`, words that `show` a time, and the `ticks` of a step or more between two times,
// each `at` a time with up to so many `lines` of text. Times are seconds since the first release.

const WEEK = 7 * DAY;
const FIRST_MONDAY = 4 * DAY;
const MONTH = 30.4 * DAY;
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];
const TICK_LINE = 14;

const ELAPSED = {
  title: 'Time since the first release',
  lines: 1,
  show: exactDuration,
  ticks: (least, from, to) => multiples(roundStep('seconds', least), from, to).map((at) => ({ at, lines: [exactDuration(at)] })),
};

/** The parts of a wall-clock time, in seconds from 1970. Reading it as UTC keeps the browser's own zone out. */
function dateParts(wall) {
  const [whole, fraction] = [Math.floor(wall + 5e-6), Math.max(wall - Math.floor(wall + 5e-6), 0)];
  const date = new Date(1000 * whole);
  const [day, time] = date.toISOString().split(/[T.]/);
  return {
    day,
    second: time + fraction.toFixed(5).slice(1).replace(/\.?0*$/, ''),
    minute: time.slice(0, 5),
    weekday: WEEKDAYS[date.getUTCDay()],
    dayAndMonth: `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`,
    month: MONTHS[date.getUTCMonth()],
    year: String(date.getUTCFullYear()),
  };
}

function monthStarts(months, from, to) {
  const monthOf = (wall) => 12 * new Date(1000 * wall).getUTCFullYear() + new Date(1000 * wall).getUTCMonth();
  return multiples(months, monthOf(from), monthOf(to)).map((month) => Date.UTC(Math.floor(month / 12), month % 12) / 1000);
}

/** Round wall-clock `times` at least so far apart, and the `words` for one: its own, and those of its day or year. */
function calendarStep(least) {
  if (least <= 12 * HOUR) {
    const step = roundStep('seconds', least);
    return {
      times: (from, to) => multiples(step, from, to),
      words: (date) => [step < MINUTE ? date.second : date.minute, `${date.dayAndMonth} ${date.year}`],
    };
  }
  const days = [DAY, 2 * DAY, 4 * DAY, WEEK, 2 * WEEK].find((step) => step >= least);
  if (days) {
    return {
      times: (from, to) => multiples(days, from - FIRST_MONDAY, to - FIRST_MONDAY).map((time) => time + FIRST_MONDAY),
      words: (date) => [date.dayAndMonth, date.year],
    };
  }
  const months = [1, 2, 3, 6].find((step) => step * MONTH >= least) ?? 12 * roundStep('count', least / (12 * MONTH));
  return { times: (from, to) => monthStarts(months, from, to), words: (date) => (months < 12 ? [date.month, date.year] : [date.year]) };
}

/** The clock of what WallCalendar.java wrote: from each of its `changes` on, the wall clock is a time plus that `shift`. */
function clockOf(calendar) {
  if (!calendar) return ELAPSED;
  const { zone, changes } = calendar;
  const spans = changes.map(({ at, shift }, index) => ({ from: index > 0 ? at : -Infinity, to: changes[index + 1]?.at ?? Infinity, shift }));
  const dateAt = (time) => dateParts(time + spans.find(({ to }) => time < to).shift);
  return {
    title: zone ? `Date (${zone})` : 'Date',
    lines: 2,
    show: (time) => {
      const { weekday, day, second } = dateAt(time);
      return `${weekday} ${day} ${second.replace(/:00$/, '')}`;
    },
    ticks: (least, from, to) => {
      // Seconds from 1970 have too few digits left for finer steps.
      const { times, words } = calendarStep(Math.max(least, 1e-4));
      const ticks = spans.filter((span) => span.to > from && span.from <= to).flatMap((span) =>
        times(Math.max(from, span.from) + span.shift, Math.min(to, span.to) + span.shift)
          .map((wall) => ({ at: wall - span.shift, lines: words(dateParts(wall)) }))
          .filter(({ at }) => at >= Math.max(from, span.from) - 1e-6 && at < span.to));
      return ticks.map(({ at, lines }, index) => ({ at, lines: lines[1] === ticks[index - 1]?.lines[1] ? [lines[0]] : lines }));
    },
  };
}

/** As many round times as have room for their labels. */
function timeTicks(clock, view) {
  const fits = (tick, next) => tick.lines.every((text, line) => !next?.lines[line]
    || (textWidth(text) + textWidth(next.lines[line])) / 2 + 16 < view.left(next.at) - view.left(tick.at));
  for (let room = clock === ELAPSED ? 70 : 44; ; room *= 1.3) {
    const ticks = clock.ticks(((view.to - view.from) * room) / view.width, view.from, view.to);
    if (ticks.every((tick, index) => fits(tick, ticks[index + 1]))) return ticks;
  }
}

function timeRuler(clock, view, labelled = true) {
  const labelsOf = ({ at, lines }) => lines.map((text, line) => {
    const half = textWidth(text) / 2;
    const x = Math.min(Math.max(view.left(at), half), view.right + 14 - half);
    return label(text, x, view.bottom + TICK_LINE * (line + 1), { align: 'center' });
  });
  const ticks = timeTicks(clock, view);
  return [
    rule(view.x, view.bottom, view.right, view.bottom, { stroke: AXIS }),
    ...ticks.map(({ at }) => rule(view.left(at), view.y, view.left(at), view.bottom + 4, { stroke: RULE })),
    ...(labelled ? ticks.flatMap(labelsOf) : []),
  ];
}

/** The room below a panel for a clock's labels. */
function tickRoom(clock) {
  return TICK_LINE * clock.lines;
}

/** An axis for a time ruler, with the clock's title below the labels. */
function timeAxis(clock, from, to) {
  return { ...bareAxis(from, to), name: clock.title, nameGap: tickRoom(clock) + 14 };
}
