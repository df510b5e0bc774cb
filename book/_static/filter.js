// Fills each .verdict-filter with a box a verdict, which shows or hides its entries.
document.addEventListener("DOMContentLoaded", () => {
  const verdicts = ["fault", "inherited", "approximation", "illegible", "holds", "premise"];
  for (const filter of document.querySelectorAll(".verdict-filter")) {
    const boxes = filter.appendChild(document.createElement("fieldset"));
    boxes.appendChild(document.createElement("legend")).textContent = "Show";
    for (const verdict of verdicts) {
      const entries = [...document.querySelectorAll(`.ledger-${verdict}`)];
      if (!entries.length) continue;
      const box = Object.assign(document.createElement("input"), { type: "checkbox", checked: true });
      box.addEventListener("change", () => entries.forEach((entry) => (entry.hidden = !box.checked)));
      boxes.appendChild(document.createElement("label")).append(box, ` ${verdict} (${entries.length})`);
    }
  }
});
