// The lists below the map. Each shows one page of rows, with those of the pick first.

const PAGE_ROWS = 12;

class List {
  page = 0;

  // A column is [heading, cell, class]. words gives the text that the filter searches.
  constructor(id, { items, empty, words, columns }) {
    Object.assign(this, { section: byId(id), items, ordered: items, words, columns });
    if (items.length === 0) {
      this.section.querySelector(".legend")?.remove();
      this.section.append(html("p", { class: "muted" }, empty));
      return;
    }
    this.body = html("tbody");
    const head = html("tr", {}, columns.map(([heading, , style]) => html("th", { scope: "col", class: style }, heading)));
    this.section.append(html("div", { class: "scroll" }, html("table", {}, html("thead", {}, head), this.body)));
    if (items.length > PAGE_ROWS + 4) this.addPager();
    this.draw();
  }

  addPager() {
    const title = this.section.querySelector("h2").textContent;
    this.filter = html("input", { type: "search", placeholder: "Filter", "aria-label": `Filter: ${title}` });
    this.filter.addEventListener("input", () => this.turnTo(0));
    this.section.querySelector(".heading").append(this.filter);
    this.turners = [["Previous", -1], ["Next", 1]].map(([text, step]) => {
      const button = html("button", { type: "button", "aria-label": `${text} page: ${title}` }, text);
      button.addEventListener("click", () => this.turnTo(this.page + step));
      return button;
    });
    this.position = html("span", { class: "muted", role: "status" });
    this.section.append(html("div", { class: "pager" }, this.position, this.turners));
  }

  turnTo(page) {
    this.page = page;
    this.draw();
  }

  // follow brings the pick's rows to the top, unless the pick was made here: rows must not move
  // from under the pointer or the focus.
  follow(origin) {
    if (!this.body) return;
    if (this.section.contains(origin)) return markLit(this.body);
    this.ordered = descending(this.items, (item) => item === picked.item, (item) => picked.lit.has(item));
    this.turnTo(0);
  }

  draw() {
    this.body.replaceChildren(...this.visible().map((item) =>
      html("tr", { "data-row": item.key }, this.columns.map(([, cell, style]) => html("td", { class: style }, cell(item))))));
    markLit(this.body);
  }

  visible() {
    if (!this.filter) return this.ordered;
    const wanted = this.filter.value.trim().toLowerCase();
    const rows = wanted ? this.ordered.filter((item) => this.words(item).toLowerCase().includes(wanted)) : this.ordered;
    const last = Math.max(Math.ceil(rows.length / PAGE_ROWS) - 1, 0);
    this.page = Math.min(Math.max(this.page, 0), last);
    const first = this.page * PAGE_ROWS, shown = rows.slice(first, first + PAGE_ROWS);
    this.position.textContent = rows.length ? `${number(first + 1)}–${number(first + shown.length)} of ${number(rows.length)}` : "Nothing matches";
    this.turners[0].setAttribute("aria-disabled", this.page === 0);
    this.turners[1].setAttribute("aria-disabled", this.page === last);
    return shown;
  }
}

// The slots on show. A wide grid can be seen a part at a time.
const PART_SLOTS = 96;
const view = { first: 0, count: data.slots };
const axis = html("div", { class: "axis" });

function drawAxis() {
  axis.replaceChildren(html("span", {}, `Slot ${view.first}`), html("span", {}, view.first + view.count - 1));
}

function addSlotChooser(list) {
  drawAxis();
  if (data.slots <= PART_SLOTS || !list.body) return;
  const parts = [{ first: 0, count: data.slots }];
  for (let first = 0; first < data.slots; first += PART_SLOTS) parts.push({ first, count: Math.min(PART_SLOTS, data.slots - first) });
  const chooser = html("select", { "aria-label": "Slots on show" }, parts.map((part, i) => html("option", {}, i ? slotRange(part.first, part.count) : "all slots")));
  chooser.addEventListener("change", () => {
    Object.assign(view, parts[chooser.selectedIndex]);
    drawAxis();
    list.draw();
  });
  list.section.querySelector("h2").after(chooser);
}

// block draws what is on show of some slots, with a word on it if there is room.
function block(tagName, style, first, width, attributes, word = "") {
  const left = Math.max(first - view.first, 0) / view.count, share = Math.min(first + width - view.first, view.count) / view.count - left;
  return share > 0 && html(tagName,
    { ...attributes, class: `block ${style} ${share < 0.008 ? "narrow" : ""}`, style: `left:${100 * left}%;width:${100 * share}%` },
    word && share > 0.0125 * word.length && html("span", {}, word));
}

// bands draws a fibre before and after the plan or, if one is on show, a stage.
function bands(fibre) {
  const stage = stageAt(shown);
  if (!stage) return [band(fibre, "before", fibre.lit[BEFORE], (lp) => lp.role), band(fibre, "after", fibre.lit[AFTER], (lp) => lp.role)];
  return [
    band(fibre, "start", litOn(fibre, stage.litBefore), (lp) => (stage.dark.has(lp) ? "draining" : "kept")),
    band(fibre, "end", litOn(fibre, stage.litAfter), (lp) => (!stage.lit.has(lp) ? "kept" : lp.role === "new" ? "new" : "segment")),
  ];
}

function band(fibre, label, lit, style) {
  return html("div", { class: "stage" }, label, html("div", { class: "band" },
    fibre.reserved.map(([first, width]) => block("i", "reserved", first, width, { title: `Reserved: ${slotRange(first, width)}` })),
    lit.map((lp) => {
      const title = `${lp.name}: ${ends(lp)}, ${lp.modulation}, ${slotRange(lp.first, lp.width)}`;
      return block("button", lp.failed ? "failed" : style(lp), lp.first, lp.width, { type: "button", tabindex: -1, title, "aria-label": title, "data-key": lp.key }, lp.modulation);
    })));
}

// meter draws a figure before, and what the plan adds to it, against a whole.
function meter([was, is], whole) {
  const bar = (value) => html("i", { style: `width:${(100 * value) / (whole || 1)}%` });
  return html("div", { class: "meter", "aria-hidden": true }, bar(Math.min(was, is)), bar(Math.max(is - was, 0)));
}

const tag = (text, style = "") => html("span", { class: `tag ${style}` }, text);
const inForceTag = (lp) => lp.inForce && tag("in force");
const failedTag = (lp) => lp.failed && tag(lp.down ? "dead transceiver" : "failed", "blocked");
const splitMark = () => html("span", { class: "split-point", role: "img", "aria-label": "SplitPoint" }, "◆");
const pathOf = (lp) => [lp.from, ...lp.fibres.map((fibre) => fibre.to)].map((node) => node.name).join(arrow(lp));
const extra = (node) => node.transceivers[AFTER] - node.transceivers[BEFORE];
const mostTransceivers = largest(nodes, (node) => Math.max(...node.transceivers));
const lines = (items) => items.map((item) => html("div", {}, item));

const outageLists = {
  failed: {
    items: descending(lightpaths.filter((lp) => lp.failed || lp.role === "restored"), (lp) => lp.capacity),
    empty: "No lightpath crosses a link that is down.",
    words: (lp) => `${lp.name} ${pathOf(lp)}`,
    columns: [
      ["Lightpath", (lp) => [pickButton(lp), lp.down && failedTag(lp), !lp.failed && tag(lp.drained ? "drained" : "repaired")]],
      ["Path", pathOf],
      ["Capacity Gb/s", (lp) => number(lp.capacity), "number"],
      ["Restorations", (lp) => (lp.restorations.length > 0 ? lines(lp.restorations.map((r) => pickButton(r, pathOf(r)))) : muted("none; it keeps its slots and transceivers"))],
    ],
  },
};

const maintenanceLists = {
  cutOff: {
    items: descending(demands.filter((d) => d.cutOff), (d) => d.cutOff),
    empty: "None: no route crosses a link that is drained.",
    words: (d) => `${d.name} ${ends(d)}`,
    columns: [
      ["Demand", (d) => [pickButton(d), html("div", {}, muted(ends(d)))], "name"],
      ["Served Gb/s", (d) => number(d.served[AFTER]), "number"],
      ["Cut off Gb/s", (d) => html("b", {}, number(d.cutOff)), "number"],
    ],
  },
};

const listsById = {
  ...(data.maintenance && maintenanceLists),
  ...(data.outage && outageLists),
  spectrum: {
    items: descending(fibres, (f) => sum(f.bottlenecks, (b) => b.unserved), (f) => f.used[AFTER], (f) => f.load[AFTER]),
    empty: "The network has no links.",
    words: (fibre) => fibre.name,
    columns: [
      ["Fibre, the tightest first", (fibre) => [pickButton(fibre), html("div", {}, muted(`${number(fibre.km)} km`), fibre.bottlenecks.length > 0 && tag("bottleneck", "blocked"), fibre.down && tag("down", "blocked"), fibre.drained && tag("drained"))]],
      [axis, bands],
      ["Gb/s", (fibre) => lines((stageAt(shown) ? [shown] : [BEFORE, AFTER]).map((moment) => number(fibre.load[moment]))), "number"],
    ],
  },
  splits: {
    items: descending(lightpaths.filter((lp) => lp.role === "split"), (lp) => lp.resting),
    empty: "No Lightpath is split or retuned.",
    words: (lp) => `${lp.name} ${pathOf(lp)} ${lp.modulation}`,
    columns: [
      ["Lightpath", (lp) => [pickButton(lp), lp.segments.length === 1 && tag("retuned"), inForceTag(lp.segments[0])]],
      ["Path (◆ is a SplitPoint)", (lp) => [lp.from.name, arrow(lp), lp.segments.slice(1).map((s) => [splitMark(), s.from.name, arrow(lp)]), lp.to.name]],
      ["Before, in Gb/s", (lp) => `${lp.modulation}\u00a0${number(lp.capacity)}`],
      ["After, in Gb/s", (lp) => joined(lp.segments.map((s) => pickButton(s, `${s.modulation}\u00a0${number(s.capacity)}`)), splitMark)],
      [hitless ? "Drains Gb/s" : "Interrupts Gb/s", (lp) => number(lp.resting), "number"],
    ],
  },
  fresh: {
    items: descending(lightpaths.filter((lp) => lp.role === "new"), (lp) => lp.load[AFTER]),
    empty: "No lightpath is newly set up.",
    words: (lp) => `${lp.name} ${pathOf(lp)} ${lp.modulation}`,
    columns: [
      ["Lightpath", (lp) => [pickButton(lp), inForceTag(lp)]],
      ["Path", pathOf],
      ["Modulation", (lp) => lp.modulation],
      ["Spectrum", (lp) => slotRange(lp.first, lp.width)],
      ["Capacity Gb/s", (lp) => number(lp.capacity), "number"],
      ["Carries Gb/s", (lp) => number(lp.load[AFTER]), "number"],
    ],
  },
  nodes: {
    items: descending(nodes, extra),
    words: (node) => node.name,
    columns: [
      ["Node", (node) => pickButton(node)],
      ["SplitPoints", (node) => node.splitPoints, "number"],
      ["Before", (node) => node.transceivers[BEFORE], "number"],
      ["After", (node) => node.transceivers[AFTER], "number"],
      ["Extra", (node) => html("b", {}, extra(node) > 0 ? `+${extra(node)}` : "0"), "number"],
      ["In use, and extra", (node) => meter(node.transceivers, mostTransceivers), "wide"],
      ["Installed", (node) => [node.installed ?? "no limit", node.installed === node.transceivers[AFTER] && tag("all in use", "blocked")], "number"],
    ],
  },
  bottlenecks: {
    items: bottlenecks,
    empty: "None: every demand is served in full.",
    words: (b) => `${b.cause} ${b.fibres.map((fibre) => fibre.name).join(" ")}`,
    columns: [
      ["Cause", (b) => pickButton(b)],
      ["Remedy", (b) => b.remedy],
      ["Demands", (b) => number(b.demands.length), "number"],
      ["Unserved Gb/s", (b) => number(b.unserved), "number"],
    ],
  },
  demands: {
    items: descending(demands, (d) => d.short, (d) => d.interrupted),
    empty: "The network has no demands.",
    words: (d) => `${d.name} ${ends(d)}`,
    columns: [
      ["Demand", (d) => [pickButton(d), data.outage && d.served[AFTER] < d.baseline && tag("loses baseline", "blocked"), html("div", {}, muted(ends(d)))], "name"],
      ["Offered Gb/s", (d) => number(d.offered), "number"],
      ["Served before", (d) => number(d.served[BEFORE]), "number"],
      ["Served after", (d) => number(d.served[AFTER]), "number"],
      ["Short", (d) => html("b", {}, number(d.short)), "number"],
      [hitless ? "Drained" : "Interrupted", (d) => number(d.interrupted), "number"],
      ["Bottleneck", (d) => (d.bottleneck ? pickButton(d.bottleneck) : muted("served in full"))],
    ],
  },
};
