// The planner's questions. Each is a command and the few options to lead with; the catalogue gives all the rest.
//   lead    shown at once, in this order      needs   must be filled, beyond what the command requires
//   preset  set on choosing the question      omit    would make it another question
//   labels  plainer words for this question   sample  what the sample needs to answer it

const PLAN = ["areas", "existing", "demand-table"];
const MEASURE = ["demand", "equal-demand", "target"];

/** These make a question what it is, so they don't carry over to the next. */
export const COUNTS = ["stations", "add", "move", "demand-per-station"];

const QUESTIONS = [
  {
    id: "today", command: "evaluate", action: "Measure today's cover",
    title: "How good is today?", about: "Response times from the stations that you have",
    lead: [...PLAN, ...MEASURE],
  },
  {
    id: "add", command: "solve", action: "Find the best places",
    title: "Add stations", about: "Where new ones would help most",
    lead: [...PLAN, "add", ...MEASURE, "objective"], needs: ["existing", "add"], preset: { add: "1" },
  },
  {
    id: "move", command: "solve", action: "Find the best moves",
    title: "Move stations", about: "Which to move, and where to",
    lead: [...PLAN, "move", ...MEASURE, "objective"], needs: ["existing", "move"], preset: { move: "1" },
  },
  {
    id: "close", command: "solve", action: "Find the least harm",
    title: "Close stations", about: "Which would be missed least",
    lead: [...PLAN, "stations", ...MEASURE, "objective"], needs: ["existing", "stations"],
    labels: { stations: "Stations to leave open" }, sample: { stations: "5" },
  },
  {
    id: "how-many", command: "sweep", action: "Try each number",
    title: "How many stations?", about: "What each further station gains",
    lead: [...PLAN, "stations", ...MEASURE, "objective"], preset: { stations: "1..10" },
  },
  {
    id: "fresh", command: "solve", action: "Find the best places",
    title: "Start from an empty map", about: "The best places, as if there were no stations",
    lead: ["areas", "demand-table", "stations", ...MEASURE, "objective"], preset: { stations: "5" },
    omit: ["existing", "add", "move", "keep"],
  },
  {
    id: "calibrate", command: "calibrate", action: "Calibrate",
    title: "Calibrate on your records", about: "Fit the minutes to the times that you recorded",
    lead: ["incidents", "existing", "areas", "target"],
  },
  {
    id: "vehicles", command: "fleet", action: "Simulate the fleet",
    title: "How many vehicles?", about: "And where, given that crews are often busy",
    lead: ["existing", "areas", "incidents", "vehicles", "vehicles-field", "calls-per-day", "job-minutes", "target"],
    sample: { vehicles: "7", "calls-per-day": "40", "job-minutes": "55", "simulated-calls": "200000" },
  },
];

/** The questions with their options, and then a tool for each command that no question covers. */
export function questionsOf(commands) {
  const isCovered = (command) => QUESTIONS.some((question) => question.command === command.name);
  const tools = commands.filter((command) => command.writes_folder && !isCovered(command)).map(toolOf);
  return [...QUESTIONS, ...tools].map((question) => complete(question, commands));
}

function toolOf(command) {
  const lead = command.options.filter((option) => option.is_common && !option.parent).map((option) => option.name);
  const { name, title, description } = command;
  const sample = { add: "1" };
  return { id: name, command: name, action: title, title, about: description, lead, sample, isTool: true };
}

function complete(question, commands) {
  const { needs = [], omit = [], labels = {} } = question;
  const command = commands.find((one) => one.name === question.command);
  const options = command.options
    .filter((option) => !omit.includes(option.name) && !omit.includes(option.parent))
    .map((option) => ({
      ...option,
      label: labels[option.name] ?? option.label,
      is_required: option.is_required || needs.includes(option.name),
    }));
  const option = (name) => options.find((one) => one.name === name);
  return { preset: {}, sample: {}, ...question, outputs: command.outputs, options, option };
}
