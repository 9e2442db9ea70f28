// The map is drawn in screen pixels, so that zooming spreads the nodes and text keeps its size.

// Fibres come in pairs. Parallel links bow apart, each by its own amount.
const links = [];
{
  const parallel = new Map();
  for (let i = 0; i < fibres.length; i += 2) {
    const pair = fibres.slice(i, i + 2), { from, to } = pair[0];
    const key = [from.key, to.key].sort().join();
    parallel.set(key, [...(parallel.get(key) ?? []), pair]);
    links.push(pair);
  }
  for (const group of parallel.values()) {
    group.forEach((pair, i) => {
      for (const fibre of pair) fibre.bow = (i - (group.length - 1) / 2) * (fibre.from.key < fibre.to.key ? 1 : -1);
    });
  }
}
const heaviest = largest(fibres, (fibre) => Math.max(...fibre.load));
const extent = { x: largest(nodes, (node) => node.x), y: largest(nodes, (node) => node.y) };
const ruler = document.createElement("canvas").getContext("2d");

class NetworkMap {
  zoom = 1;
  centre = { x: extent.x / 2, y: extent.y / 2 };

  // An inset is small: it shows only where the pick lies.
  constructor(element, inset) {
    Object.assign(this, { element, inset });
    const crowded = inset || nodes.length > 30;
    this.fontSize = crowded ? 11 : 13;
    this.radius = inset ? 2.5 : crowded ? 4 : 7;
    this.widest = inset ? 1 : crowded ? 6 : 10;
  }

  draw() {
    const width = this.element.clientWidth, margin = this.inset ? 20 : Math.min(55, width / 12);
    if (width === 0) return this.element.replaceChildren();
    const tallest = this.inset ? 220 : nodes.length > 30 ? 680 : nodes.length > 8 ? 500 : 380;
    const fit = Math.min((width - 2 * margin) / (extent.x || 1e-3), (tallest - 1.4 * margin) / (extent.y || 1e-3));
    this.size = { width, height: Math.max(extent.y * fit + 1.4 * margin, 100) };
    this.scale = fit * this.zoom;
    this.element.style.height = `${this.size.height}px`;
    this.element.classList.toggle("picking", Boolean(picked.item));
    this.element.classList.toggle("zoomed", this.zoom > 1);
    const labels = this.placeLabels();
    this.element.replaceChildren(
      svg("g", {}, links.map((pair) => this.link(pair))),
      svg("g", {}, [...picked.trail].map((fibre) => this.trail(fibre))),
      svg("g", {}, nodes.map((node) => this.node(node, labels.get(node)))),
    );
  }

  at(node) {
    return { x: (node.x - this.centre.x) * this.scale + this.size.width / 2, y: (node.y - this.centre.y) * this.scale + this.size.height / 2 };
  }

  // curve returns a fibre's path, its middle, and its heading there in degrees.
  curve(fibre) {
    const a = this.at(fibre.from), b = this.at(fibre.to), angle = Math.atan2(b.y - a.y, b.x - a.x);
    const off = (share) => ({
      x: (a.x + b.x) / 2 - share * fibre.bow * this.radius * 6 * Math.sin(angle),
      y: (a.y + b.y) / 2 + share * fibre.bow * this.radius * 6 * Math.cos(angle),
    });
    const control = off(1);
    return { d: `M${a.x},${a.y}Q${control.x},${control.y} ${b.x},${b.y}`, middle: off(0.5), heading: (angle * 180) / Math.PI };
  }

  link(pair) {
    const blocked = (fibre) => shown === AFTER && fibre.bottlenecks.length > 0;
    const [fibre] = descending(pair, blocked, (f) => f.load[shown]);
    const { d, middle } = this.curve(fibre), width = 1.5 + (this.widest * largest(pair, (f) => f.load[shown])) / (heaviest || 1);
    const state = fibre.down ? "down" : fibre.drained ? "maintenance" : blocked(fibre) ? "blocked" : largest(pair, (f) => f.used[shown]) >= 0.7 * data.slots ? "busy" : "roomy";
    const tip = pair.map((f) => `${f.name}: ${f.down ? "down" : gbps(f.load[shown])}${f.drained ? ", drained" : ""}, ${f.used[shown]} of ${data.slots} slots`).join("\n");
    return svg("g", { class: pair.some((f) => picked.lit.has(f)) ? "link lit" : "link", "data-key": fibre.key },
      svg("title", {}, tip),
      svg("path", { d, class: "reach" }),
      pair.some((f) => changesOn(f, "dark")) && svg("path", { d, class: "draining", "stroke-width": width + 7 }),
      svg("path", { d, class: state, "stroke-width": width }),
      blocked(fibre) && svg("path", { d, class: "dashes", "stroke-width": width }),
      fibre.down && svg("path", { d: `M${middle.x - 6},${middle.y - 6}l12,12m0,-12l-12,12`, class: "break" }));
  }

  trail(fibre) {
    const { d, middle, heading } = this.curve(fibre), size = this.inset ? 0.7 : 1;
    return svg("g", { class: "trail" },
      svg("path", { d, class: "edge" }),
      svg("path", { d, class: "core" }),
      svg("polygon", { points: "9,0 -6,8 -6,-8", transform: `translate(${middle.x},${middle.y}) rotate(${heading}) scale(${size})` }));
  }

  splitPoints(node) {
    if (this.inset || shown === BEFORE) return 0;
    return shown === AFTER ? node.splitPoints : stageAt(shown).splitPoints.get(node) ?? 0;
  }

  reach(node) {
    return this.splitPoints(node) ? this.radius + 3 + 2.5 * String(node.splitPoints).length + 2 : this.radius;
  }

  node(node, label) {
    const { x, y } = this.at(node), r = this.reach(node), splitPoints = this.splitPoints(node);
    return svg("g", { class: picked.lit.has(node) ? "node lit" : "node", "data-key": node.key, transform: `translate(${x},${y})` },
      svg("title", {}, `${node.name}: ${stageAt(shown) ? splitPoints : node.splitPoints} SplitPoints`),
      splitPoints ? svg("polygon", { class: "mark split", points: `${r},0 0,${r} ${-r},0 0,${-r}` }) : svg("circle", { class: "mark", r }),
      splitPoints > 0 && svg("text", { class: "count", "font-size": this.fontSize - 2 }, splitPoints),
      label && svg("text", { class: "label", "font-size": this.fontSize, x: label.x - x, y: label.y + label.height / 2 - y }, label.text));
  }

  // placeLabels puts each name on the side of its node where it covers least. A name that would
  // cover another, or a node, waits until the map is zoomed; those of the pick go first.
  placeLabels() {
    ruler.font = `bold ${this.fontSize}px ${getComputedStyle(this.element).fontFamily}`;
    const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
    const square = ({ x, y }, r) => ({ x: x - r, y: y - r, width: 2 * r, height: 2 * r });
    const taken = nodes.filter((node) => !this.inset || picked.lit.has(node)).map((node) => square(this.at(node), 0.7 * this.reach(node)));
    const labels = new Map();
    for (const node of descending(nodes, (n) => picked.lit.has(n), (n) => n.splitPoints)) {
      if (this.inset && !picked.lit.has(node)) break;
      const inside = (box) => box.x >= 0 && box.y >= 0 && box.x + box.width <= this.size.width && box.y + box.height <= this.size.height;
      const box = this.labelBoxes(node).find((candidate) => inside(candidate) && !taken.some((other) => overlap(candidate, other)));
      if (box) {
        labels.set(node, box);
        taken.push(box);
      }
    }
    return labels;
  }

  // labelBoxes returns the places around a node for its name, those furthest from its links first.
  labelBoxes(node) {
    const letters = [...node.name], text = letters.length > 22 ? `${letters.slice(0, 21).join("")}…` : node.name;
    const width = 0.93 * ruler.measureText(text).width, height = this.fontSize + 1, { x, y } = this.at(node), gap = this.reach(node) + 2;
    const headings = fibres.filter((f) => f.from === node).map((f) => Math.atan2(f.to.y - node.y, f.to.x - node.x));
    const clearance = (angle) => Math.min(1, ...headings.map((heading) => 1 - Math.cos(heading - angle)));
    const angles = [6, 2, 0, 4, 7, 5, 1, 3].map((eighth) => (eighth * Math.PI) / 4);
    return descending(angles, clearance).map((angle) => {
      const dx = Math.cos(angle), dy = Math.sin(angle);
      return { text, width, height, x: x + dx * gap + ((Math.round(dx) - 1) * width) / 2, y: y + dy * gap + ((Math.round(dy) - 1) * height) / 2 };
    });
  }

  // move shifts the view by pixels, keeping its centre on the network.
  move(dx, dy) {
    const clamp = (value, most) => Math.min(Math.max(value, 0), most);
    this.centre = { x: clamp(this.centre.x + dx / this.scale, extent.x), y: clamp(this.centre.y + dy / this.scale, extent.y) };
    this.draw();
  }

  zoomBy(factor) {
    this.zoom = Math.min(Math.max(this.zoom * factor, 1), 16);
    const focus = picked.item?.kind === "node" ? picked.item : picked.item?.from;
    if (this.zoom === 1) this.centre = { x: extent.x / 2, y: extent.y / 2 };
    else if (focus) this.centre = { x: focus.x, y: focus.y };
    this.draw();
  }

  // listen lets the zoomed map be dragged, or moved with the arrow keys.
  listen() {
    this.element.addEventListener("pointermove", (event) => {
      if (event.buttons === 1 && this.zoom > 1) this.move(-event.movementX, -event.movementY);
    });
    this.element.addEventListener("keydown", (event) => {
      const step = { ArrowLeft: [-60, 0], ArrowRight: [60, 0], ArrowUp: [0, -60], ArrowDown: [0, 60] }[event.key];
      if (step && this.zoom > 1) {
        event.preventDefault();
        this.move(...step);
      }
    });
  }
}
