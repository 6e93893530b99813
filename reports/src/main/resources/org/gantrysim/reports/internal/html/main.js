// Draws the page that the data is for.

const CHARTS = { run: runCharts, comparison: comparisonCharts, sizing: sizingCharts, study: studyCharts };
const data = JSON.parse(document.getElementById('data').textContent);

document.querySelectorAll('table').forEach(setUpTable);
CHARTS[data.kind](data);
if (data.recorded.length > 0) recordedCard(data.recorded);
data.groups.forEach(groupsCard);
