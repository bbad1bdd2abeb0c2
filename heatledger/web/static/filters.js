// The filters of the self-contained register, which has no server to ask.
(() => {
  const form = document.getElementById("filters");
  if (!form) return;
  const PAGE = 50;
  const [count, nothing, more] = ["count", "nothing", "more"].map((id) => document.getElementById(id));
  const rows = [...document.querySelectorAll("[data-facets]")].map((row) => ({ row, facets: JSON.parse(row.dataset.facets) }));
  const number = (value) => value.toLocaleString(document.documentElement.lang);
  let limit = PAGE;

  function draw(chart, found) {
    const bars = [...chart.querySelectorAll("g")];
    const counts = bars.map((bar) => found.filter(({ facets }) => facets[chart.dataset.chart].includes(bar.dataset.key)).length);
    const top = Math.max(1, ...counts);
    const base = chart.querySelector("line")?.y1.baseVal.value;
    bars.forEach((bar, index) => {
      const [shape, label, share] = [bar.querySelector(".bar"), bar.querySelector(".count"), counts[index] / top];
      label.textContent = number(counts[index]);
      if (base) {
        const height = (base - 20) * share;
        shape.setAttribute("height", height);
        for (const part of [shape, label]) part.setAttribute("y", base - height);
      } else {
        shape.setAttribute("width", `${100 * share}%`);
      }
    });
    const words = bars.map((bar, index) => `${bar.dataset.label}: ${number(counts[index])}`);
    chart.querySelector("svg").setAttribute("aria-label", words.join("; "));
  }

  function show(upTo) {
    limit = upTo;
    const chosen = [...new FormData(form)].filter(([, value]) => value);
    const found = rows.filter(({ facets }) => chosen.every(([name, value]) => facets[name].includes(value)));
    const visible = new Set(found.slice(0, limit));
    for (const entry of rows) entry.row.hidden = !visible.has(entry);
    count.textContent = count.dataset.text.replace("#", number(found.length));
    nothing.hidden = found.length > 0;
    more.hidden = found.length <= limit;
    for (const chart of document.querySelectorAll("[data-chart]")) draw(chart, found);
    return found;
  }

  form.addEventListener("change", () => show(PAGE));
  // The fields are emptied only after this event.
  form.addEventListener("reset", () => setTimeout(() => show(PAGE)));
  more.addEventListener("click", () => {
    const first = limit;
    const { row } = show(limit + PAGE)[first];
    row.tabIndex = -1;
    row.focus();
  });
  addEventListener("beforeprint", () => show(Infinity));
  addEventListener("afterprint", () => show(PAGE));
  addEventListener("pageshow", () => show(limit));
  form.hidden = false;
  show(PAGE);
})();
