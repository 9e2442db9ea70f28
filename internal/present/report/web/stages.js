// The stages of a hitless plan. Each is one more moment beside BEFORE and AFTER, so a fibre's load and
// used slots gain an entry for it.

const hitless = Boolean(data.hitless);
const stages = data.hitless?.stages ?? [];
const stageAt = (moment) => stages[moment - AFTER - 1];
// The moment on show.
let shown = AFTER;

{
  let lit = new Set(data.hitless?.lit.map((i) => lightpaths[i]));
  stages.forEach((stage, i) => {
    Object.assign(stage, { number: i + 1, moment: AFTER + 1 + i, litBefore: lit });
    for (const part of ["dark", "lit"]) stage[part] = new Set(stage[part].map((index) => lightpaths[index]));
    lit = stage.litAfter = new Set([...lit, ...stage.lit].filter((lp) => !stage.dark.has(lp)));
    stage.splitPoints = new Map();
    for (const lp of lit) if (lp.atSplitPoint) stage.splitPoints.set(lp.from, (stage.splitPoints.get(lp.from) ?? 0) + 1);
    fibres.forEach((fibre, index) => {
      fibre.load.push(stage.load[index]);
      fibre.used.push(slotsUsed(fibre, litOn(fibre, lit)));
    });
  });
}

function litOn(fibre, lit) {
  return fibre.lightpaths.filter((lp) => lit.has(lp)).sort((a, b) => a.first - b.first);
}

// changesOn counts the lightpaths on a fibre that the stage on show drains, or lights.
const changesOn = (fibre, part) => fibre.lightpaths.filter((lp) => stageAt(shown)?.[part].has(lp)).length;

const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;

function describeMoment(moment) {
  const stage = stageAt(moment);
  if (moment === BEFORE) return [html("b", {}, "Before."), " The baseline Lightpaths alone."];
  if (moment === AFTER) return [html("b", {}, "After."), ` The plan, reached in ${counted(stages.length, "stage")}.`];
  return [
    html("b", {}, `Stage ${stage.number} of ${stages.length}.`),
    ` Reroute ${counted(stage.rerouted, "demand")}, then darken ${counted(stage.dark.size, "lightpath")} and light ${number(stage.lit.size)}.`,
    ` The network carries ${gbps(stage.carried)}; `,
    stage.dropped > 0 ? `${gbps(stage.dropped)} of the baseline are interrupted.` : "nothing is interrupted.",
  ];
}

// Stepper walks from BEFORE through the stages to AFTER.
class Stepper {
  moments = [BEFORE, ...stages.map((stage) => stage.moment), AFTER];

  constructor(element, onStep) {
    this.turners = [["Previous", -1], ["Next", 1]].map(([text, step]) => {
      const button = html("button", { type: "button", id: `${text.toLowerCase()}-stage`, "aria-label": `${text} stage` }, text);
      // The ends join, so that Next leads from the finished plan to its start.
      button.addEventListener("click", () => onStep(this.moments.at((this.moments.indexOf(shown) + step) % this.moments.length)));
      return button;
    });
    this.status = html("span", { role: "status" });
    element.append(...this.turners, this.status);
    element.hidden = stages.length === 0;
  }

  draw() {
    this.status.replaceChildren(...describeMoment(shown));
  }
}
