// What a job looks like while it runs, and when it is done.
import { make, part } from "./elements.js";
import { address } from "./server.js";

// These open in a spreadsheet, though programs can't ask for them by name.
const TABLES = [
  { file: "stations.csv", title: "A row for each station" },
  { file: "assignments.csv", title: "A row for each area" },
];

export function showProgress(message, percent) {
  part("working").hidden = false;
  part("run").setAttribute("aria-disabled", "true");
  if (part("progress").textContent !== message) part("progress").textContent = message;

  const bar = part("working").querySelector("progress");
  if (percent) bar.value = percent;
  else bar.removeAttribute("value");
}

export function hideProgress() {
  part("working").hidden = true;
  part("run").removeAttribute("aria-disabled");
}

export function hideResults() {
  part("results").hidden = true;
  part("report").replaceChildren();
}

export function showResults(id, question, request) {
  const addressOf = (file) => address(`jobs/${id}/files/${file}`);
  // A GeoPackage holds the layers, and comes in the archive.
  const isWritten = (file) => file && !(request.inputs.format === "gpkg" && file.endsWith(".geojson"));
  const outputs = question.outputs.filter((output) => isWritten(output.file));
  if (question.outputs.some((output) => output.id === "assignments")) outputs.push(...TABLES);
  const linkTo = ({ file, title }) => make("a", { href: addressOf(file), title, download: true }, file);
  part("downloads").replaceChildren("Or one file:", ...outputs.map(linkTo));
  part("archive").href = address(`jobs/${id}/archive`);

  const report = outputs.find((output) => output.id === "report");
  part("open-report").hidden = !report;
  if (report) {
    part("open-report").href = addressOf(report.file);
    // A new frame each time, since steering an old one would add a step to the browser's history.
    part("report").replaceChildren(make("iframe", { title: "The report", src: addressOf(report.file) }));
  }

  part("use-calibration").hidden = question.command !== "calibrate";
  part("results").hidden = false;
  part("answer").focus({ preventScroll: true });
  part("results").scrollIntoView();
}
