// A chart as a file. It is drawn again off the screen, as it is zoomed and without its sliders.

const PNG_SCALE = 3;

function drawnAside({ option, height }, width, renderer, read) {
  const settings = { renderer, width, height, devicePixelRatio: PNG_SCALE };
  const holder = element('div', {});
  const chart = echarts.init(holder, null, settings);
  try {
    chart.setOption({ ...option, backgroundColor: '#fff' });
    chart.getZr().refreshImmediately();
    return read(holder);
  } finally {
    chart.dispose();
  }
}

function svgElement(picture, width) {
  const svg = drawnAside(picture, width, 'svg', (holder) => holder.querySelector('svg').cloneNode(true));
  svg.removeAttribute('style');
  svg.setAttribute('viewBox', `0 0 ${width} ${picture.height}`);
  return svg;
}

/** The browser serializes the SVG, because ECharts would not escape the text in it. */
function svgFile(picture, width) {
  return new Blob([new XMLSerializer().serializeToString(svgElement(picture, width))], { type: 'image/svg+xml' });
}

function pngFile(picture, width) {
  const url = drawnAside(picture, width, 'canvas', (holder) => holder.querySelector('canvas').toDataURL());
  const bytes = Uint8Array.from(atob(url.split(',')[1]), (letter) => letter.charCodeAt(0));
  return new Blob([bytes], { type: 'image/png' });
}

function download(name, file) {
  const href = URL.createObjectURL(file);
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
