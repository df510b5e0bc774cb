// Shades the edge of a box that has more to scroll to, since a cut formula can look complete.
addEventListener("load", async () => {
  await window.MathJax?.startup?.promise;
  const mark = (boxes) => {
    const cut = boxes.map((box) => box.scrollLeft + box.clientWidth < box.scrollWidth - 2);
    boxes.forEach((box, k) => box.classList.toggle("has-more", cut[k]));
  };
  const boxes = [
    ...document.querySelectorAll("div.formula, .picture, .pst-scrollable-table-container, article p:has(.math)"),
  ];
  const observer = new ResizeObserver((changes) => mark(changes.map(({ target }) => target)));
  for (const box of boxes) {
    observer.observe(box);
    box.addEventListener("scroll", () => mark([box]), { passive: true });
  }
  document.fonts.ready.then(() => mark(boxes));
});
