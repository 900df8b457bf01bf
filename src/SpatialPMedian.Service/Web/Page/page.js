// The page's course: fill the form, run a job, show its answer. A job's address is #job=ID&question=NAME.
import { Draft } from "./page/draft.js";
import { part } from "./page/elements.js";
import { Form } from "./page/form.js";
import { clearError, showError } from "./page/messages.js";
import { questionsOf } from "./page/questions.js";
import { hideProgress, hideResults, showProgress, showResults } from "./page/results.js";
import { ask, dismiss, follow, submit } from "./page/server.js";
import { fillWithCalibration, fillWithSample } from "./page/starts.js";

const { commands } = await ask("catalogue").catch((failure) => {
  showError(failure.message);
  throw failure;
});
const questions = questionsOf(commands);
const draft = new Draft(commands.find((command) => command.name === "inspect"));
const form = new Form(draft, questions, choose);

/** The run that the page is showing or waiting for. An earlier one finds itself replaced here, and stops. */
let current = null;

const questionNamed = (id) => questions.find((question) => question.id === id);

function choose(question) {
  draft.choose(question);
  clearError();
  form.draw();
}

/** Does the work as the one current run, and shows whatever goes wrong. */
async function attend(work) {
  const run = (current = { id: null, isEdited: false, isOver: false });
  clearError();
  hideResults();
  try {
    await work(run);
  } catch (failure) {
    if (current === run) showError(failure.message, draft.question);
  } finally {
    run.isOver = true;
    if (current === run) hideProgress();
  }
}

async function start(run) {
  showProgress("Reading the files");
  part("working").scrollIntoView({ block: "nearest" });
  await draft.ready();
  if (current !== run) return;
  if (form.fault()) throw new Error(form.fault());

  const { question } = draft;
  const inputs = draft.given().map((option) => [option.key, draft.get(option.name)]);
  run.isEdited = false;
  showProgress("Sending the job");
  const job = await submit(question.command, inputs);
  if (current !== run) return dismiss(job.jobID);

  run.id = job.jobID;
  history.pushState(null, "", `#job=${job.jobID}&question=${question.id}`);
  await awaitAnswer(run, job, question, await ask(`jobs/${job.jobID}/request`), inputs);
}

async function awaitAnswer(run, started, question, request, inputs = []) {
  const job = await follow(started, ({ message, progress }) => {
    if (current === run) showProgress(message, progress);
    return current === run;
  });
  if (!job) return;

  // A file that was not inspected came with this job, and need not be sent again.
  for (const [key, value] of inputs) if (value.files) value.reference ??= { job: run.id, input: key };
  if (job.status !== "successful") throw new Error(job.message);

  hideProgress();
  part("stale").hidden = !run.isEdited;
  showResults(run.id, question, request);
}

/** Shows the job that the address names, with the form as it was filled for it. */
async function reopen(run) {
  const wanted = new URLSearchParams(location.hash.slice(1));
  if (!wanted.has("job")) return;

  const job = await ask(`jobs/${encodeURIComponent(wanted.get("job"))}`);
  const request = await ask(`jobs/${job.jobID}/request`);
  if (current !== run) return;

  const suited = questions.filter((question) => question.command === job.processID);
  const takesAll = ({ options }) => Object.keys(request.inputs).every((key) => options.some((one) => one.key === key));
  const question = suited.find((one) => one.id === wanted.get("question") && takesAll(one)) ?? suited[0];
  if (!question) throw new Error("This page can't show that kind of job.");

  draft.restore(question, job.jobID, request);
  form.draw();
  run.id = job.jobID;
  run.isEdited = false;
  await awaitAnswer(run, job, question, request);
}

async function trySample(run) {
  showProgress("Fetching the sample");
  await fillWithSample(draft);
  form.draw();
  await start(run);
}

async function cancel() {
  const { id } = current;
  current = null;
  hideProgress();
  part("run").focus();
  if (!id) return;

  history.replaceState(null, "", location.pathname + location.search);
  await dismiss(id).catch((failure) => showError(failure.message));
}

async function planWithCalibration() {
  const { id } = current;
  // The calibration holds only for the files and options that it was made with.
  if (current.isEdited) draft.restore(questionNamed("calibrate"), id, await ask(`jobs/${id}/request`));
  fillWithCalibration(draft, id, questionNamed("add"));
  hideResults();
  form.draw();
  goToForm();
  if (!draft.get("areas")) showError("The calibration is in place. Now give the --areas to plan on.", draft.question);
}

function goToForm() {
  part(`question-${draft.question.id}`).focus({ preventScroll: true });
  part("form").scrollIntoView();
}

draft.addEventListener("edit", () => {
  if (current) current.isEdited = true;
  part("stale").hidden = false;
});
part("form").addEventListener("submit", (event) => {
  event.preventDefault();
  if (!current || current.isOver) attend(start);
});
part("sample").addEventListener("click", () => attend(trySample));
part("cancel").addEventListener("click", cancel);
part("change").addEventListener("click", goToForm);
part("use-calibration").addEventListener("click", () => {
  planWithCalibration().catch((failure) => showError(failure.message));
});
addEventListener("hashchange", () => attend(reopen));

choose(questionNamed("add"));
attend(reopen);
