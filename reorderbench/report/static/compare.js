"use strict";
// Three viewers of one matrix, each in an order of its own. The address names those orders.

(async () => {
  const data = JSON.parse(document.getElementById("data").textContent);
  const comparison = document.getElementById("comparison");
  const notice = comparison.querySelector(".notice");
  const samples = comparison.querySelector("[name=sample]");
  comparison.hidden = false;
  const viewers = new Map();
  for (const panel of comparison.querySelectorAll("[data-panel]")) {
    const viewer = await showMatrix(panel, data);
    viewer.chooser.setAttribute("aria-label", panel.previousElementSibling.textContent);
    viewers.set(panel.dataset.panel, viewer);
  }

  function restore() {
    const query = new URLSearchParams(location.search);
    const numberOf = (name) => data.orders.findIndex(({ key }) => key === name);
    const absent = [];
    for (const [panel, viewer] of viewers) {
      let name = query.get(panel) ?? data.start[panel];
      if (numberOf(name) < 0) {
        absent.push(name);
        name = data.start[panel];
      }
      // A link that names one method should not show that method twice.
      if (panel === "second" && !query.has(panel) && name === query.get("first")) name = data.start.first;
      viewer.onSwitch = null;
      viewer.switchTo(numberOf(name));
      viewer.onSwitch = (number) => {
        const changed = new URLSearchParams(location.search);
        for (const [key, each] of viewers) changed.set(key, data.orders[each.chooser.selectedIndex].key);
        changed.set(panel, data.orders[number].key);
        if (changed.get("reference") === data.start.reference) changed.delete("reference");
        history.pushState(null, "", `?${changed}`);
        notice.hidden = true;
      };
    }
    notice.textContent = `This matrix has no order by ${absent.join(" or ")}, so another is shown.`;
    notice.hidden = !absent.length;
    samples.form.reset();
  }

  samples.onchange = () => location.assign(samples.value + location.search);
  addEventListener("popstate", restore);
  addEventListener("pageshow", restore);
  restore();
  comparison.dataset.ready = "true";
})();
