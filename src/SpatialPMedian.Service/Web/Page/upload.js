import { ask, dismiss, follow, submit } from "./server.js";

/**
 * One of the user's files. It goes to the server once, to be inspected, and that job keeps it. From then on requests
 * name it by a reference to that job.
 */
export class Upload {
  layers = [];
  fault = "";
  #waiting = 0;
  #inspection = null;

  /** Settles when every inspection that was asked for is over. */
  ready = Promise.resolve();

  constructor(name, { files, reference }) {
    this.name = name;
    this.files = files;
    this.reference = reference;
  }

  static of(files) {
    const main = files.find((file) => /\.shp$/i.test(file.name)) ?? files[0];
    return new Upload(main.name, { files });
  }

  get isBeingRead() {
    return this.#waiting > 0;
  }

  /** The layer of that name, or the only one. */
  layer(name) {
    return this.layers.length === 1 ? this.layers[0] : this.layers.find((layer) => layer.name === name);
  }

  /** Reads its layers and fields, with the options that say how, and then calls back. */
  inspect(aspects, done) {
    this.#waiting++;
    this.ready = this.ready.then(async () => {
      this.fault = await this.#read(aspects).then(() => "", (failure) => failure.message);
      this.#waiting--;
      done();
    });
  }

  async #read(aspects) {
    const started = await submit("inspect", [["areas", this], ...aspects]);
    const superseded = this.#inspection;
    this.#inspection = started.jobID;
    this.reference = { job: started.jobID, input: "areas" };

    const job = await follow(started);
    // If it can't be dismissed it will expire.
    if (superseded) await dismiss(superseded).catch(() => {});
    if (job.status !== "successful") throw new Error(job.message);
    this.layers = (await ask(`jobs/${job.jobID}/files/inspect.json`)).layers;
  }
}
