// A chart's data as CSV. A sheet is a list of columns, each a heading and its value in a row, and the rows.

const UNIT_NAMES = { seconds: 's', fraction: 'fraction' };
const CONTROLS = /(?![\u200c\u200d\u{10000}-\u{10ffff}])[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu;

/** The same field as SafeText.csvField makes: no spreadsheet takes it for a formula, or splits it. */
function csvText(text) {
  const spelled = (code) => (code <= 0xff ? `\\x${code.toString(16).padStart(2, '0')}` : `\\u${code.toString(16).padStart(4, '0')}`);
  const safe = text.replace(CONTROLS, (letter) => spelled(letter.charCodeAt(0)));
  const guarded = /^[' ]*[=+\-@\uff1d\uff0b\uff0d\uff20]/.test(safe) && !/^[-+]\d+(\.\d+)?$/.test(safe) ? `'${safe}` : safe;
  return /[,;"]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

/** A number has no exponent, and none of the digits that only rounding made. No value is an empty field. */
function csvField(value) {
  if (typeof value === 'string') return csvText(value);
  if (!Number.isFinite(value)) return '';
  const plain = String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
  return plain.includes('e') ? value.toLocaleString('en-US', { useGrouping: false, maximumSignificantDigits: 15 }) : plain;
}

function csvFile({ columns, rows }) {
  const line = (values) => `${values.map(csvField).join(',')}\n`;
  const lines = rows.map((row) => line(columns.map(([, valueOf]) => valueOf(row))));
  return new Blob([line(columns.map(([heading]) => heading)), lines.join('')], { type: 'text/csv' });
}

/** A time of the schedule, which has no digits beyond microseconds. */
function wholeMicroseconds(seconds) {
  return Number(seconds.toFixed(6));
}

/** Such as `mean wait low (s)`. */
function figureHeading({ path, heading, unit }, part = '') {
  const name = UNIT_NAMES[unit] ?? figureTitle({ path, heading: '' }).replace(/[ ()]/g, '');
  return [heading, part, name && `(${name})`].filter(Boolean).join(' ');
}

/** A figure's mean, the ends of its 95% interval, and its value on the trace as it is, if a row has that. */
function estimateColumns(figure, rows, pointOf, part = '') {
  const heading = (more) => figureHeading(figure, `${part} ${more}`.trim());
  const end = (side) => (row) => {
    const { mean, error } = pointOf(row);
    return mean === null || error === null ? null : mean + side * error;
  };
  const asTraced = (row) => pointOf(row).asTraced;
  return [
    [heading(''), (row) => pointOf(row).mean],
    [heading('low'), end(-1)],
    [heading('high'), end(1)],
    ...(rows.some((row) => Number.isFinite(asTraced(row))) ? [[heading('as traced'), asTraced]] : []),
  ];
}

function targetColumns(figure, targets) {
  return targets.filter(({ path }) => path === figure.path).map(({ limit }) => [figureHeading(figure, 'target'), () => limit]);
}
