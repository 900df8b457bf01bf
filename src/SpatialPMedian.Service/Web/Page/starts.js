// Two ways to have the form filled in: with the sample, and from a calibration that has just been made.
import { download } from "./server.js";
import { Upload } from "./upload.js";

const SAMPLE_FILES = {
  areas: { path: "page/areas.geojson", name: "ny8.geojson" },
  existing: { path: "page/stations.csv", name: "ny8-stations.csv" },
  incidents: { path: "page/calls.csv", name: "ny8-calls.csv" },
};

export async function fillWithSample(draft) {
  const { question } = draft;
  const isWanted = (name) => question.option(name) && (name !== "incidents" || question.option(name).is_required);
  const names = Object.keys(SAMPLE_FILES).filter(isWanted);
  const files = await Promise.all(names.map((name) => download(SAMPLE_FILES[name])));

  draft.clear();
  draft.choose(question);
  // The sample is rural.
  for (const [name, value] of Object.entries({ target: "15", ...question.sample })) draft.set(name, value);
  names.forEach((name, index) => draft.setFile(name, Upload.of([files[index]])));
}

/** Turns the draft of a calibration into one of a plan that uses it. */
export function fillWithCalibration(draft, job, question) {
  const records = draft.get("incidents");
  const reading = draft.childrenOf("incidents").map(({ name }) => [name.replace("incidents-", ""), draft.get(name)]);
  const hasRowPerVehicle = Boolean(draft.get("incidents-call"));
  const file = draft.question.outputs[0].file;

  draft.choose(question);
  draft.setFile("calibration", new Upload(file, { reference: { job, result: file } }));
  // The recorded times hold the turnout already.
  draft.set("turnout", null);
  draft.set("turnout-field", null);

  const hasDemand = ["demand", "equal-demand", "demand-table", "demand-points"].some((name) => draft.get(name));
  if (!records || hasRowPerVehicle || (hasDemand && draft.get("areas"))) return;

  // With nothing else to say where demand is, the calls do.
  const role = "demand-points";
  draft.set(role, new Upload(records.name, records));
  for (const [aspect, value] of reading) {
    const option = draft.aspectOf(role, aspect);
    if (option) draft.set(option.name, value);
  }
  draft.inspect(role);
}
