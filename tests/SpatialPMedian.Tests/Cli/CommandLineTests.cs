namespace SpatialPMedian.Tests.Cli;

public class CommandLineTests : Desk
{
    [Theory]
    [InlineData("solv x", "not a command")]
    [InlineData("solve ~absent.shp -p 1", "absent.shp does not exist")]
    [InlineData("solve ~a.json -p 1 --demand folk", "id, pop")]
    [InlineData("solve ~a.json -p 1 --demnd pop", "Did you mean --demand?")]
    [InlineData("solve ~a.json -p two", "whole number")]
    [InlineData("solve ~a.json -p -1", "at least 1")]
    [InlineData("solve ~a.json -p 1 -p 2", "given 2 times")]
    [InlineData("solve ~a.json -p 1 --speed 7,5", "7.5")]
    [InlineData("solve ~a.json -p 1 --method best", "auto, exact")]
    [InlineData("solve ~a.json New York -p 1", "one argument too many")]
    [InlineData("solve ~a.json -p 1 --existing-id x", "needs --existing")]
    [InlineData("evaluate ~a.json -p 1", "plays no part in evaluate")]
    [InlineData("sweep ~a.json -p 3..1", "1..12")]
    public void Bad_usage_is_exit_2_with_the_mend(string command, string mend)
    {
        Write("a.json", Made.Strip(1, 2));
        Run(command).Refused(2, mend);
    }

    [Fact]
    public void With_json_stdout_is_the_summary_and_nothing_else()
    {
        Write("a.json", Made.Strip(1, 2));
        var ran = Run("solve ~a.json -p 1 --json").Succeeded();
        Assert.Equal(File.ReadAllText(At("plan/summary.json")).Trim(), ran.Out.Trim());
        Assert.Contains("[ 35%] Choosing 1 station", ran.Error);
        Assert.Equal(new Ran(0, "", ""), Run("solve ~a.json -p 1 --quiet"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("--objective coverage --target 12")]
    [InlineData("--method lagrangian")]
    public void Layers_are_byte_identical_on_any_number_of_threads_and_without_vector_instructions(string options)
    {
        var command = $"solve '{Here.Sample("ny8.shp")}' -p 14 {options}";
        Solve(command + " --threads 5");
        Shell
            .Run(
                "dotnet",
                [Here.Pmedian, .. Words(command + " --threads 1 -o ~scalar")],
                null,
                ("DOTNET_EnableHWIntrinsic", "0")
            )
            .Succeeded();
        Assert.Equal(Hashes("plan", "summary.json"), Hashes("scalar", "summary.json"));
    }

    [FactNeeding("kill")]
    public void An_interrupt_ends_the_run_with_130_and_no_results()
    {
        using var process = Shell.Start(
            "env",
            [
                "--default-signal=INT",
                "dotnet",
                Here.Pmedian,
                .. Words(
                    $"solve '{Here.Sample("ny8.shp")}' --where 'name=Syracuse city' -p 6 --method enumerate --threads 1 -o ~plan"
                ),
            ]
        );
        while (process.StandardError.ReadLine() is { } line && !line.Contains("Choosing")) { }
        Processes.Signal("INT", process.Id);
        process.WaitForExit();
        Assert.Equal(130, process.ExitCode);
        Assert.False(Directory.Exists(At("plan")));
    }

    [Theory]
    [InlineData("my town.json", "")]
    [InlineData("bare.json", "--equal-demand")]
    [InlineData("gaps.json", "--missing-demand zero")]
    public void Inspect_prints_a_command_that_works(string name, string option)
    {
        _ = (
            Write("my town.json", Made.Town(3, 3)),
            Write("bare.json", Made.Box(0, 0)),
            Write("gaps.json", Made.Strip(5, -9999))
        );
        var command = Run($"inspect '~{name}'")
            .Succeeded()
            .Out.Split('\n')
            .Single(line => line.Contains("pmedian solve"));
        Assert.Contains(option, command);
        Run(command.Trim()["pmedian ".Length..].Replace('"', '\'')).Succeeded();
    }

    [Theory]
    [InlineData("orlib", "3 3 1\n1 2 1\n2 3 4\n2 1 5\n", "", 9)]
    [InlineData("orlib-cap", "1\n1 0\n3 2 5\n1 0 0 3\n2 1 1 3\n3 9 0 2\n", "", 8)]
    [InlineData("tsplib", "DIMENSION : 2\nNODE_COORD_SECTION\n1 0 0\n2 1.5 2\nEOF\n", "-p 1", 2)]
    [InlineData("tsplib", "DIMENSION : 2\nNODE_COORD_SECTION\n1 0 0\n2 1.5 2\n", "-p 1 --distance exact", 2.5)]
    [InlineData("points", "id,x,y,w\na,0,0,2\nb,3,4,7\n", "-p 1", 10)]
    [InlineData("matrix", "1 9 4\n9 1 inf\n9 9 1\n", "-p 2 --method exchange --start 1,2", 6)]
    public void An_instance_is_read_in_each_format_and_a_damaged_one_never_crashes(
        string format,
        string text,
        string options,
        double value
    )
    {
        Write("i.txt", text);
        var command = $"instance ~i.txt --input-format {format} {options} --json";
        Assert.Equal(value, (double)JsonNode.Parse(Run(command).Succeeded().Out)["objective_value"]);
        Mutations.Survive(At("i.txt"), () => Run(command));
    }

    [Theory]
    [InlineData("orlib", "3 2 1\n1 2 1\n2 4 1\n")]
    [InlineData("orlib", "3 3 1\n1 2 1\n2 3 1\n")]
    [InlineData("orlib", "3 1 1\n1 2 1\n2 3 1\n")]
    [InlineData("orlib-cap", "1\n1 0\n3 2\n")]
    [InlineData("tsplib", "DIMENSION: 1\nNODE_COORD_SECTION\n1 x 0\n")]
    [InlineData("points", "id,x,y,w\na,0,0,1\nb,0,0,-1\n")]
    [InlineData("points", "id,x,y,w\na,0,0,1\nb\n")]
    [InlineData("points", "id,x,y,w\na,1,2,3\nTotal,1,2,3\n")]
    [InlineData("matrix", "1 2\n3 4\n5\n")]
    [InlineData("matrix", "1 2\n3 4\n5 NaN\n")]
    public void A_malformed_instance_is_refused_with_its_line(string format, string text)
    {
        Write("i.txt", text);
        Run($"instance ~i.txt --input-format {format} -p 1").Refused(2, "line 3");
    }

    [TheoryNeeding("shared")]
    [InlineData("orlib/pmed1.txt --input-format orlib", 5819)]
    [InlineData("orlib/pmed22.txt --input-format orlib --method exact", 8579)]
    [InlineData("orlib/pmedcap1.txt --input-format orlib-cap --problem 1", 713)]
    [InlineData("tsplib/fl1400.tsp --input-format tsplib -p 50", 28486)]
    public void Published_optima_are_found_and_proved(string arguments, double optimum)
    {
        var result = JsonNode.Parse(
            Pmedian([
                    "instance",
                    Here.Shared("benchmarks/" + arguments.Split(' ')[0]),
                    .. arguments.Split(' ')[1..],
                    "--json",
                ])
                .Succeeded()
                .Out
        );
        Assert.Equal((optimum, true), ((double)result["objective_value"], (bool)result["proved_optimal"]));
    }

    [FactNeeding("shared")]
    public void The_experiment_gives_what_a_separate_implementation_of_the_paper_does()
    {
        var tables = JsonNode.Parse(
            Run($"experiment '{Here.Shared("benchmarks/swain55.csv")}' --json").Succeeded().Out
        );
        Assert.All(tables["table1"].AsArray(), row =>
            Assert.Equal($"{row["paper_stations"]} {row["paper_value"]}", $"{row["stations"]} {row["value"]}")
        );
        Assert.All(tables["table5"].AsArray(), row =>
            Assert.Equal((double)row["paper_myopic"], (double)row["myopic"], 0.11)
        );
        // Its means for 10 to 30 nodes are 8.8, 3.0 and 0.5, from other random problems.
        double Mean(string method) => tables["table2"].AsArray().Take(3).Average(row => (double)row[method]);
        Assert.True(
            Math.Abs(Mean("rh1") - 8.8) < 1.5 && Math.Abs(Mean("rh2") - 3) < 0.7 && Math.Abs(Mean("rrh") - 0.5) < 0.3,
            tables["table2"].ToJsonString()
        );
        Assert.Equal(
            4,
            System
                .Xml.Linq.XDocument.Load(At("plan/figure1.svg"))
                .Descendants()
                .Count(element => element.Name.LocalName == "polyline")
        );
    }
}
