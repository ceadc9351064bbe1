// The report of a comparison.

import { style } from "./colours.js";
import { content, make, part } from "./dom.js";
import { showGradient } from "./gradient.js";
import { marksOf } from "./marks.js";
import { OverTime } from "./over-time.js";
import { chooseScope, showRuns } from "./runs-table.js";

/** @import { Curve } from "./chart.js" */
/** @typedef {{ xs: number[], values: Values, bound: Values }} Measured */

const { contenders, faults, attacked } = /** @type {ComparisonContent} */ (content());
const labels = contenders.map(({ line }) => line.values[0]);

/** @param {number[][]} lists */
function union(lists) {
  return [...new Set(lists.flat())].sort((one, other) => one - other);
}

/**
 * A curve for each contender, and one for each bound that some of them claim.
 * @param {number[]} xs
 * @param {Measured[]} measured
 * @returns {Curve[]}
 */
function curvesOver(xs, measured) {
  /** @type {(own: number[], values: Values) => Values} */
  const aligned = (own, values) => {
    const byX = new Map(own.map((x, index) => [x, values[index]]));
    return xs.map((x) => byX.get(x) ?? null);
  };
  const curves = measured.map((one, index) => ({
    label: labels[index],
    values: aligned(one.xs, one.values),
    joined: true,
    ...style(index),
  }));
  /** @type {{ values: Values, owners: string[] }[]} */
  const bounds = [];
  measured.forEach((one, index) => {
    const values = aligned(one.xs, one.bound);
    if (!values.some(Boolean)) return;
    const same = bounds.find((other) =>
      values.every((value, at) => !value || !other.values[at] || value === other.values[at]),
    );
    if (same) {
      same.owners.push(labels[index]);
      same.values = same.values.map((value, at) => value ?? values[at]);
    } else {
      bounds.push({ values, owners: [labels[index]] });
    }
  });
  return [
    ...curves,
    ...bounds.map(({ values, owners }, index) => ({
      label: `bound of ${owners.join(", ")}`,
      values,
      colour: index === 0 ? "--ink" : style(labels.indexOf(owners[0])).colour,
      bound: true,
    })),
  ];
}

showRuns(
  ["Algorithm"],
  contenders.map(({ line, folder }, index) => {
    const link = make("a", "", labels[index]);
    link.href = `./${encodeURIComponent(folder)}/report.html`;
    return { line, names: [link], colour: style(index).colour };
  }),
);

part("#alike").hidden = attacked;

const times = union(contenders.map(({ skews }) => skews.time));
if (times.length > 0) {
  const marks = marksOf(faults, []);
  const overTime = new OverTime([part("#skews figure")], times, contenders[0].skews, marks);
  chooseScope((scope, bound) => {
    const measured = contenders.map(({ skews }) => ({
      xs: skews.time,
      values: skews[scope],
      bound: skews[bound],
    }));
    overTime.show([curvesOver(times, measured)]);
  });
  const gradients = contenders.map(({ gradient }) => gradient);
  const hops = union(gradients.map((gradient) => gradient.hops));
  const measured = gradients.map((one) => ({ xs: one.hops, values: one.skew, bound: one.bound }));
  const curves = curvesOver(hops, measured).map((curve) => ({ ...curve, joined: true }));
  showGradient(hops, curves, gradients);
} else {
  part("#skews").hidden = part("#gradient").hidden = true;
}
