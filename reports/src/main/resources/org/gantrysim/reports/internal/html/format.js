// Numbers as text, worded as on the command line and alike in every locale.

const MINUTE = 60;
const HOUR = 3600;
const DAY = 86400;
const MICROSECONDS = 1e6;

function count(number) {
  return String(Math.round(number)).replace(/\B(?=(\d{3})+$)/g, ',');
}

function counted(number, noun) {
  return `${count(number)} ${noun}${number === 1 ? '' : 's'}`;
}

function percent(fraction) {
  return `${(100 * fraction).toFixed(1)}%`;
}

/** Such as 512 MiB or 1.5 TiB. */
function mebibytes(amount) {
  const power = Math.min(Math.floor(Math.log2(Math.max(amount, 1)) / 10), 3);
  return `${Number((amount / 1024 ** power).toFixed(1))} ${'MGTP'[power]}iB`;
}

function padded(number) {
  return String(number).padStart(2, '0');
}

/** Such as 0.25s, 3m 20s, 2h 05m or 339d 20h. */
function duration(seconds) {
  const twoUnits = (amount, perLarge, large, small) =>
    `${count(Math.floor(amount / perLarge))}${large} ${padded(amount % perLarge)}${small}`;
  if (seconds < 0) return `-${duration(-seconds)}`;
  if (seconds < MINUTE - 0.05) return `${Number(Number(seconds.toPrecision(3)).toFixed(6))}s`;
  if (seconds < HOUR - 0.5) return twoUnits(Math.round(seconds), 60, 'm', 's');
  if (seconds < DAY - MINUTE / 2) return twoUnits(Math.round(seconds / MINUTE), 60, 'h', 'm');
  return twoUnits(Math.round(seconds / HOUR), 24, 'd', 'h');
}

/** A time with all its parts and no zeros at the end, such as 2h or 41d 06h 00m 30s. */
function exactDuration(seconds) {
  if (seconds < 0) return `-${exactDuration(-seconds)}`;
  let rest = Math.round(seconds * MICROSECONDS);
  const parts = [];
  for (const [size, unit] of [[DAY, 'd'], [HOUR, 'h'], [MINUTE, 'm']]) {
    const amount = Math.floor(rest / (size * MICROSECONDS));
    if (rest > 0 && (amount > 0 || parts.length > 0)) {
      parts.push((parts.length > 0 ? padded(amount) : count(amount)) + unit);
    }
    rest %= size * MICROSECONDS;
  }
  if (rest > 0) {
    const zero = parts.length > 0 && rest < 10 * MICROSECONDS ? '0' : '';
    parts.push(`${zero}${rest / MICROSECONDS}s`);
  }
  return parts.join(' ') || '0';
}

/** A lower bound, which must not be rounded up. */
function durationBelow(seconds) {
  const unit = seconds >= HOUR ? MINUTE : 1;
  return exactDuration(seconds < MINUTE ? seconds : unit * Math.floor(seconds / unit));
}

/** The value of a figure in its unit: count, seconds, fraction or number. */
function show(unit, value) {
  if (unit === 'seconds') return duration(value);
  if (unit === 'fraction') return value !== 0 && Math.abs(value) < 0.0005 ? `${(100 * value).toFixed(3)}%` : percent(value);
  if (unit === 'count') return Number.isInteger(value) ? count(value) : value.toFixed(1);
  return value.toFixed(2);
}

/** A round value on an axis. */
function showTick(unit, value) {
  if (unit === 'seconds') return exactDuration(value);
  if (unit === 'fraction') return `${Number((100 * value).toPrecision(10))}%`;
  const rounded = Number(value.toFixed(10));
  return Number.isInteger(rounded) ? count(rounded) : String(rounded);
}

/** Such as 2h 05m ± 12m 30s. */
function showEstimate(unit, { mean, error }) {
  if (mean === null) return 'no result';
  return show(unit, mean) + (error === null ? '' : ` ± ${show(unit, error)}`);
}

/** A figure's name for an axis, with the unit where the ticks do not carry it. */
function figureTitle({ path, heading }) {
  const title = heading.replace(/^[a-z](?!\d)/, (letter) => letter.toUpperCase());
  if (path.startsWith('queue')) return `${title} (jobs)`;
  return path.startsWith('bounded_slowdown') ? `${title} (ratio)` : title;
}

/** The name of a class of times, given the upper ends of all classes. */
function timeClass(ends, index) {
  const end = exactDuration(ends[index]);
  return index === 0 ? `≤ ${end}` : `${exactDuration(ends[index - 1])}–${end}`;
}
