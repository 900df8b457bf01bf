using System.Text.Json.Nodes;
using SpatialPMedian.Instances;
using SpatialPMedian.Output;
using SpatialPMedian.Output.Layers;
using SpatialPMedian.Scenarios;

namespace SpatialPMedian.Cli.Commands;

internal static class ExperimentCommand
{
    public static Verb Create() =>
        new Verb(
            "experiment [FILE]",
            "Regenerates the paper's tables; with a network, also Table 5 and Figure 1",
            option => option.Name is "seed" or "threads" or "out",
            Run
        )
        {
            Example = "pmedian experiment swain55.csv -o tables",
        }
            .With("seed", "N", "The seed of the random problems (1)", "Search")
            .With("input-format", "points|matrix", "The network's format (points)", "Input")
            .WithPrinting("the tables as JSON");

    private static int Run(Invocation call)
    {
        var scenario = call.Over(new());
        ScenarioRules.CheckValues(scenario);
        var (folder, run) = (scenario.Out ?? Defaults.Out, call.StartRun(scenario));
        var network =
            call.Files.Length > 0 || call.Has("input-format")
                ? InstanceReader.Read(
                    call.File("network"),
                    InstanceCommand.FormatOf(call.Text("input-format") ?? "points"),
                    run
                )
                : null;
        var tables = run.Do(Step.Solve, "Solving 400 random problems", () =>
            Experiment.Tables1To4(scenario.Seed ?? Defaults.Seed, run.Workers)
        );
        List<OutputFile> files = [];
        if (network is not null)
        {
            var (table, figure) = Experiment.Table5(network, run.Workers);
            tables.Add(table);
            files.Add(OutputFile.Text("figure1.svg", () => figure));
        }
        files.AddRange(
            tables.Select(table => CsvWriter.File($"table{table.Number}.csv", table.Rows[0], table.Rows.Skip(1)))
        );

        var json = new JsonObject
        {
            ["format_version"] = Summary.FormatVersion,
            ["seed"] = scenario.Seed ?? Defaults.Seed,
        };
        foreach (var table in tables)
        {
            json[$"table{table.Number}"] = Json.Array(
                table
                    .Rows.Skip(1)
                    .Select(row => new JsonObject(
                        table
                            .Rows[0]
                            .Zip(row, (key, text) =>
                                KeyValuePair.Create(
                                    key,
                                    double.TryParse(text, out var number) ? number : (JsonNode?)text
                                )
                            )
                    ))
            );
        }

        return call.Finish(run, OutputFolder.Write(folder, files, "experiment.json", () => json, run), () =>
            string.Concat(
                tables.Select(table =>
                    $"Table {table.Number}: {table.Title}\n{Terminal.Table(table.Rows, table.Number == 1 ? 1 : 0)}\n\n"
                )
            ) + $"Results are in {folder}."
        );
    }
}
