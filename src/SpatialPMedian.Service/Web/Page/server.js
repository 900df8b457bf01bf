// The page's requests. Paths are relative, since a proxy may serve the page under a path of its own.

const POLL_MILLISECONDS = 300;

export class Refusal extends Error {}

// A browser won't fetch an address that has a password in it, as the page's own may.
export const address = (path) => new URL(path, location.origin + location.pathname);

async function answerTo(path, options) {
  const response = await fetch(address(path), options).catch(() => {
    throw new Error("The server can't be reached, or a file has changed since you chose it. Is pmedian running?");
  });
  if (response.ok) return response;

  const problem = await response.json().catch(() => ({}));
  throw new Refusal(problem.detail ?? `The server answered with error ${response.status}.`);
}

export const ask = async (path, options) => (await answerTo(path, options)).json();

export const download = async ({ path, name }) => new File([await (await answerTo(path)).blob()], name);

export const dismiss = (id) => ask(`jobs/${id}`, { method: "DELETE" });

/** Starts a job. Each input is a key with a text, a list of texts, or an upload. */
export function submit(process, inputs) {
  const data = new FormData();
  const references = {};
  for (const [key, value] of inputs) {
    if (value.reference) references[key] = value.reference;
    else for (const item of value.files ?? [value].flat()) data.append(key, item);
  }
  data.append("request", JSON.stringify({ inputs: references, keep_inputs: true }));
  return ask(`processes/${process}/execution`, { method: "POST", body: data, headers: { Prefer: "respond-async" } });
}

/** The job once it is over, or null as soon as the watcher returns false. */
export async function follow(job, watch = () => true) {
  while (watch(job)) {
    if (job.status !== "accepted" && job.status !== "running") return job;
    await new Promise((resume) => setTimeout(resume, POLL_MILLISECONDS));
    if (watch(job)) job = await ask(`jobs/${job.jobID}`);
  }
  return null;
}
