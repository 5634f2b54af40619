/* The kinds of report. In a report.html one fills the file from the data in it; a web page gives it data from the server. */
const Reports = (() => {
  'use strict';

  const kinds = new Map();

  function define(kind, fill) {
    kinds.set(kind, fill);
    const data = document.getElementById('data');
    if (data) fill(JSON.parse(data.textContent));
  }

  return { define, fill: (kind, data) => kinds.get(kind)(data) };
})();
