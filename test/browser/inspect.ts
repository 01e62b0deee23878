// These run inside the page, so each stands alone.

/** What a reader would find wrong with the charts and the tables, as the browser lays them out. */
export function layoutFaults() {
  const faults = [];
  for (const figure of document.querySelectorAll("figure")) {
    const fault = (what) => faults.push(`${figure.querySelector("figcaption").textContent}: ${what}`);
    const svg = figure.querySelector(".drawing svg");
    const frame = svg.getBoundingClientRect();
    const labels = [...svg.querySelectorAll("text")]
      .filter((text) => text.textContent.trim() !== "" && getComputedStyle(text).opacity !== "0")
      .map((text) => ({ name: text.textContent, box: text.getBoundingClientRect() }));
    labels.forEach(({ name, box }, i) => {
      if (box.left < frame.left || box.right > frame.right || box.top < frame.top || box.bottom > frame.bottom)
        fault(`"${name}" is clipped`);
      for (const other of labels.slice(i + 1)) {
        const across = Math.min(box.right, other.box.right) - Math.max(box.left, other.box.left);
        const down = Math.min(box.bottom, other.box.bottom) - Math.max(box.top, other.box.top);
        // A text's box is a little taller than its letters.
        if (across > 0 && down > 1) fault(`"${name}" overlaps "${other.name}"`);
      }
    });
    for (const axis of svg.querySelectorAll(".role-axis")) {
      const ticks = [...axis.querySelectorAll(".role-axis-label text")].map((text) => text.textContent);
      const title = axis.querySelector(".role-axis-title")?.textContent ?? "";
      const numeric = ticks.length > 0 && ticks.every((tick) => /^[−\d.,e+]+$/.test(tick));
      if (numeric && !/\(.+\)$/.test(title)) fault(`the axis "${title}" has no unit`);
    }
    if (!svg.querySelector(".role-mark path, .role-mark line")) fault("nothing is drawn");
  }
  const page = document.documentElement;
  if (page.scrollWidth > page.clientWidth) faults.push("the page scrolls sideways");
  return faults;
}

/** The headings of tables that paper would cut off. */
export function wideTables() {
  const edge = document.querySelector("h2").getBoundingClientRect().right;
  return [...document.querySelectorAll("table")]
    .filter((table) => table.getBoundingClientRect().right > edge + 1)
    .map((table) => table.tHead.textContent);
}

/** The lowest contrast of any text with the page, by the formula of WCAG 2. */
export function lowestContrast() {
  const luminance = (colour) => {
    const [r, g, b] = colour
      .match(/[\d.]+/g)
      .map((part) => part / 255)
      .map((c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4));
    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
  };
  const page = luminance(getComputedStyle(document.body).backgroundColor);
  const inks = [...document.querySelectorAll("text, h1, td, p, a, b")].map((element) =>
    luminance(getComputedStyle(element)[element.tagName === "text" ? "fill" : "color"]),
  );
  return Math.min(...inks.map((ink) => Math.max(ink / page, page / ink)));
}
