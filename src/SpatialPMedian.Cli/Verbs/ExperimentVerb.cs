using System.Text.Json.Nodes;
using SpatialPMedian.Instances;
using SpatialPMedian.Output;
using SpatialPMedian.Output.Layers;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Cli.Verbs;

internal static class ExperimentVerb
{
    public static Verb Create()
    {
        const string summary = "Regenerates the paper's tables; with a network, also Table 5 and Figure 1";
        var options = Options.All.Where(option => option.Name is "seed" or "threads" or "out");
        var verb = new Verb("experiment [FILE]", summary, options, Run)
        {
            Example = "pmedian experiment swain55.csv -o tables",
        };
        return verb.Describing("seed", "The seed of the random problems (1)")
            .With("input-format", "points|matrix", "The network's format (points)", "Input")
            .WithPrinting("the tables as JSON");
    }

    private static int Run(Invocation call)
    {
        var scenario = call.Over(new());
        ScenarioRules.CheckValues(scenario);
        var folder = Opening.Output(scenario).Folder;
        var seed = Opening.Search(scenario).Seed;
        var run = call.StartRun(scenario);
        var network = ReadNetwork(call, run);

        var tables = run.Do(Step.Solve, "Solving 400 random problems", () => Experiment.Tables1To4(seed, run.Workers));
        List<OutputFile> files = [];
        if (network is not null)
        {
            var (table, figure) = Experiment.Table5(network, run.Workers);
            tables.Add(table);
            files.Add(OutputFile.Text("figure1.svg", () => figure));
        }
        files.AddRange(tables.Select(CsvOf));

        var record = OutputFolder.Write(folder, files, "experiment.json", () => RecordOf(seed, tables), run);
        return call.Finish(
            run,
            new(record, () => TerminalText.Paragraphs([.. tables.Select(TextOf), $"Results are in {folder}."]))
        );
    }

    private static Instance? ReadNetwork(Invocation call, Run run)
    {
        if (call.Files.Length == 0 && !call.Has("input-format"))
            return null;
        var path = call.File("network");
        return InstanceReader.Read(path, InstanceVerb.FormatOf(call.Text("input-format") ?? "points"), run);
    }

    private static OutputFile CsvOf(ExperimentTable table) =>
        CsvWriter.File($"table{table.Number}.csv", table.Rows[0], table.Rows.Skip(1));

    private static string TextOf(ExperimentTable table) =>
        $"Table {table.Number}: {table.Title}\n" + TextTable.Of(table.Rows, textColumns: table.Number == 1 ? 1 : 0);

    private static JsonObject RecordOf(int seed, List<ExperimentTable> tables)
    {
        var record = new JsonObject { ["format_version"] = Summary.FormatVersion, ["seed"] = seed };
        foreach (var table in tables)
            record[$"table{table.Number}"] = Json.Array(table.Rows.Skip(1).Select(row => RowOf(table.Rows[0], row)));
        return record;
    }

    private static JsonObject RowOf(string[] header, string[] cells)
    {
        var row = new JsonObject();
        foreach (var (key, text) in header.Zip(cells))
            row[key] = double.TryParse(text, out var number) ? number : text;
        return row;
    }
}
