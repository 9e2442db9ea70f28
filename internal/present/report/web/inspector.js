// The panel beside the page, which describes the pick and links to what it touches.

const facts = (...pairs) => html("dl", {}, pairs.filter(Boolean).map(([term, value]) => [html("dt", {}, term), html("dd", {}, value)]));
const beforeAfter = (pair, write = number) => `${write(pair[BEFORE])} before, ${write(pair[AFTER])} after`;

// group lists the first of some items. The lists on the page hold them all.
function group(title, items, row, most = 12) {
  return items.length > 0 && [
    html("h4", {}, title),
    html("ul", {}, items.slice(0, most).map((item) => html("li", {}, row(item))), items.length > most && html("li", {}, muted(`and ${number(items.length - most)} more`))),
  ];
}

const demandRow = (d) => [pickButton(d), " ", muted(ends(d))];
const lightpathRow = (lp) => [pickButton(lp, ends(lp)), " ", muted(`${lp.modulation}, ${gbps(lp.capacity)}`)];
const bottleneckRow = (b) => [pickButton(b), " ", muted(`stops ${gbps(b.unserved)}`)];

const roles = {
  kept: "baseline, untouched",
  split: "baseline, goes dark",
  segment: "segment",
  new: "newly set up",
  leaving: "lit now, and put out by a stage",
  restored: "baseline, dark behind its restorations",
  restoration: "restoration",
  aside: "wrong: carries nothing, keeps its slots",
};

const descriptions = {
  lightpath: (lp) => [
    facts(
      ["Role", [roles[lp.role], lp.parent && [" of ", pickButton(lp.parent)], lp.protected && tag("protected"), failedTag(lp), inForceTag(lp)]],
      ["Path", `${pathOf(lp)} (${number(sum(lp.fibres, (fibre) => fibre.km))} km)`],
      ["Channel", `${lp.modulation}, ${slotRange(lp.first, lp.width)}`],
      lp.gsnrDb !== undefined && ["GSNR", [decibels(lp.gsnrDb), lp.marginDb !== undefined && `, a margin of ${decibels(lp.marginDb)}`]],
      ...lp.ways.map((way, back) => [back ? "Carries back" : "Carries", `${number(way.load[lp.role === "split" ? BEFORE : AFTER])} of ${gbps(lp.capacity)}`]),
      ...stages.map((stage) => (stage.dark.has(lp) || stage.lit.has(lp)) && [stage.dark.has(lp) ? "Goes dark" : "Comes up", `in stage ${stage.number}`]),
      lp.role === "split" && [hitless ? "Drains" : "Interrupts", `${gbps(lp.resting)} of baseline`],
    ),
    group("Segments", lp.segments, lightpathRow, Infinity),
    group("Restorations", lp.restorations, lightpathRow, Infinity),
    group("Demands on it", [...picked.lit].filter((item) => item.kind === "demand"), demandRow),
  ],
  demand: (d) => [
    facts(
      ["Between", [pickButton(d.from), " → ", pickButton(d.to)]],
      ["Offered", `${gbps(d.offered)} (baseline ${number(d.baseline)})`],
      ["Served", beforeAfter(d.served)],
      [hitless ? "Drained" : "Interrupted", gbps(d.interrupted)],
      d.cutOff && ["Work cuts off", gbps(d.cutOff)],
      d.priority && ["Priority", d.priority],
      d.bottleneck && ["Stopped by", pickButton(d.bottleneck)],
    ),
    group("Routes", descending(d.routes, (route) => route.gbps),
      (route) => [html("b", {}, gbps(route.gbps)), " ", joined(route.lightpaths.map((lp, i) => pickButton(lp, ends(route.ways[i]))), () => ", ")], Infinity),
  ],
  fibre: (fibre) => [
    facts(
      ["Length", `${number(fibre.km)} km`],
      fibre.down && ["State", "down"],
      fibre.drained && ["State", "drained for maintenance"],
      fibre.gsnrDb !== undefined && ["GSNR", decibels(fibre.gsnrDb)],
      ["Gb/s", beforeAfter(fibre.load)],
      ["Slots used", `${beforeAfter(fibre.used)}, of ${data.slots}`],
      ["Way back", pickButton(links.find((pair) => pair.includes(fibre)).find((other) => other !== fibre))],
    ),
    group("Bottlenecks", fibre.bottlenecks, bottleneckRow, 3),
    group("Lightpaths after", fibre.lit[AFTER], lightpathRow),
  ],
  node: (node) => [
    facts(["SplitPoints", node.splitPoints], ["Transceivers", beforeAfter(node.transceivers)], ["Installed", node.installed ?? "no limit"]),
    group("Split here", lightpaths.filter((lp) => lp.segments.slice(1).some((segment) => segment.from === node)), lightpathRow),
    group("Fibres out", fibres.filter((fibre) => fibre.from === node), (fibre) => pickButton(fibre)),
  ],
  bottleneck: (b) => [
    facts(["Stops", gbps(b.unserved)], ["Remedy", b.remedy]),
    group("Fibres", b.fibres, (fibre) => pickButton(fibre), Infinity),
    group("Demands", descending(b.demands, (d) => d.short), demandRow),
  ],
};

function describe(item) {
  if (!item) {
    return [
      html("p", {}, "Pick a lightpath, demand, fibre or node to light it up on the map, in the spectrum and in every list."),
      html("p", { class: "muted" }, "Keys: Tab and Enter pick, ← and → step through a fibre's spectrum, / finds, Esc clears."),
      group("Largest bottlenecks", bottlenecks, bottleneckRow, 3),
      group(hitless ? "Most traffic drained" : "Largest interruptions", listsById.splits.items, (lp) => [pickButton(lp), " ", muted(`${ends(lp)}, ${gbps(lp.resting)}`)], 5),
    ];
  }
  return [html("h3", { tabindex: -1 }, muted(item.kind, " "), item.name), descriptions[item.kind](item)];
}

// search returns the items whose name holds the text, the exact name first.
function search(text) {
  const wanted = text.trim().toLowerCase(), name = (item) => item.name.toLowerCase();
  if (!wanted) return [];
  const found = [nodes, fibres, lightpaths, demands].flatMap((items) => items.filter((item) => name(item).includes(wanted)));
  return descending(found, (item) => name(item) === wanted);
}
