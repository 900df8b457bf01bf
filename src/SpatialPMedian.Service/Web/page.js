"use strict";
const form = document.getElementById("form");
const field = (name) => form.elements.namedItem(name);
const part = (id) => document.getElementById(id);
const EQUAL = "\u0000equal";
let layers = [];
let running = null;

function show(id, text) {
  part(id).textContent = text;
  part(id).hidden = !text;
}

function offer(name, values, chosen, extras = []) {
  field(name).replaceChildren(...extras.map(([label, value]) => new Option(label, value)), ...values.map((value) => new Option(value, value)));
  if (chosen) field(name).value = chosen;
}

async function ask(path, options) {
  const response = await fetch(new URL(path, location.origin + location.pathname), options);
  const body = await response.json();
  if (!response.ok) throw new Error(body.detail);
  return body;
}

// Runs a process to its end, showing its progress, and returns the job's path.
async function execute(process, data) {
  const status = part("working");
  show("error", "");
  status.hidden = false;
  status.querySelector("p").textContent = "Uploading";
  try {
    let job = await ask(`processes/${process}/execution`, { method: "POST", body: data, headers: { Prefer: "respond-async" } });
    const path = running = `jobs/${job.jobID}`;
    while (job.status === "accepted" || job.status === "running") {
      status.querySelector("progress").value = job.progress;
      status.querySelector("p").textContent = job.message;
      await new Promise((resume) => setTimeout(resume, 300));
      if (running !== path) throw new Error("Cancelled.");
      job = await ask(path);
    }
    if (job.status !== "successful") throw new Error(job.message);
    return path;
  } finally {
    status.hidden = true;
  }
}

async function inspect(files, crs) {
  const data = new FormData();
  for (const file of files) data.append("areas", file);
  data.append("crs", crs);
  return (await ask(`${await execute("inspect", data)}/files/inspect.json`)).layers;
}

function offerDemand(layer, chosen) {
  const numeric = layer.fields.filter((one) => one.type === "number").map((one) => one.name);
  offer("demand", numeric, chosen, [["Choose…", ""], ["The same for every area", EQUAL]]);
}

function chooseLayer() {
  const layer = layers[field("layer").selectedIndex];
  const names = layer.fields.map((one) => one.name);
  offer("id", names, layer.scenario?.id, [["Any that is unique", ""]]);
  offer("name", names, layer.scenario?.name, [["None", ""]]);
  if (!field("demand_table").files.length) offerDemand(layer, layer.scenario?.demand);
  show("faults", layer.faults.join("\n"));
  field("crs").parentNode.hidden = !field("crs").value && !layer.faults.some((fault) => fault.includes("--crs"));
  part("question").disabled = false;
}

const reporting = (handler) => (event) => handler(event).catch((error) => show("error", error.message));

const readAreas = reporting(async () => {
  part("question").disabled = true;
  if (!field("areas").files.length) return;
  layers = await inspect(field("areas").files, field("crs").value);
  offer("layer", layers.map((layer) => layer.name), layers.find((layer) => layer.scenario)?.name);
  field("layer").parentNode.hidden = layers.length === 1;
  chooseLayer();
});

field("areas").addEventListener("change", readAreas);
field("crs").addEventListener("change", readAreas);
field("layer").addEventListener("change", chooseLayer);

field("demand_table").addEventListener("change", reporting(async ({ target }) => {
  const [table] = target.files.length ? await inspect(target.files, "") : [];
  field("demand_key").parentNode.hidden = field("demand_where").parentNode.hidden = !table;
  offer("demand_key", table?.fields.map((one) => one.name) ?? [], null, [["Named as the id is", ""]]);
  field("demand_where").value = "";
  offerDemand(table ?? layers[field("layer").selectedIndex]);
}));

form.addEventListener("submit", reporting(async (event) => {
  event.preventDefault();
  const data = new FormData(form);
  if (data.get("demand") === EQUAL) {
    data.delete("demand");
    data.set("equal_demand", "true");
  }
  if (layers.length === 1) data.delete("layer");
  // A calibration brings its own speed, and refuses another.
  const isSpeedUntouched = field("speed").value === field("speed").defaultValue;
  if (field("calibration").files.length && isSpeedUntouched) data.delete("speed");
  part("results").hidden = true;
  const path = await execute("solve", data);
  const links = [["Everything (zip)", "archive"], ...["stations.geojson", "service_areas.geojson", "assignments.geojson", "stations.csv", "assignments.csv", "report.html"].map((name) => [name, `files/${name}`])];
  part("downloads").replaceChildren("Download: ", ...links.map(([textContent, file]) => Object.assign(document.createElement("a"), { textContent, href: `${path}/${file}`, download: "" })));
  part("results").hidden = false;
  part("results").querySelector("iframe").src = `${path}/files/report.html`;
  part("results").scrollIntoView();
}));

part("cancel").addEventListener("click", reporting(async () => {
  const path = running;
  running = null;
  if (path) await ask(path, { method: "DELETE" });
}));
