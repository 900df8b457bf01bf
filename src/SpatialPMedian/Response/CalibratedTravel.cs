using SpatialPMedian.Scenarios;
using SpatialPMedian.Travel;

namespace SpatialPMedian.Response;

/// <summary>A file that travel was modelled on. It has no path: a calibration must work wherever it is sent.</summary>
internal sealed record FileMark(string Name, string Sha256);

/// <summary>
/// The travel settings that a curve was fitted with, and is true for. Those that played no part are null. Its members'
/// names are stored.
/// </summary>
internal sealed record CalibratedTravel
{
    private static readonly string[] Settings =
    [
        "travel",
        "speed",
        "speed-field",
        "snap",
        "contiguity",
        "islands",
        "roads-speed-field",
        "roads-oneway-field",
        "roads-speed-unit",
        "roads-level-fields",
        "roads-snap",
        "matrix-unit",
    ];

    /// <summary>What a plain plan's summary records without having been asked to.</summary>
    private static readonly Scenario Unasked = new()
    {
        Snap = Defaults.SnapMetres,
        Contiguity = SpatialPMedian.Contiguity.Rook,
        Islands = SpatialPMedian.Islands.Bridge,
    };

    public required TravelSource Source { get; init; }

    public double? Speed { get; init; }

    public string? SpeedField { get; init; }

    public double? Snap { get; init; }

    public Contiguity? Contiguity { get; init; }

    public Islands? Islands { get; init; }

    public FileMark? Links { get; init; }

    public FileMark? Roads { get; init; }

    public string? RoadsSpeedField { get; init; }

    public string? RoadsOnewayField { get; init; }

    public SpeedUnit? RoadsSpeedUnit { get; init; }

    public string? RoadsLevelFields { get; init; }

    public double? RoadsSnap { get; init; }

    public FileMark? RoadsProfile { get; init; }

    public MatrixUnit? MatrixUnit { get; init; }

    /// <summary>The source, as it ends a sentence such as "Trips were modelled ...".</summary>
    public static string Describe(TravelSource source) =>
        source switch
        {
            TravelSource.Adjacency => "between neighbouring areas",
            TravelSource.Direct => "in straight lines",
            TravelSource.Roads => "on roads",
            _ => "by a matrix",
        };

    /// <summary>These settings as options, but for the files.</summary>
    public Scenario AsOptions() =>
        new()
        {
            Travel = Source switch
            {
                TravelSource.Adjacency => TravelMode.Adjacency,
                TravelSource.Direct => TravelMode.Direct,
                _ => null,
            },
            Speed = Speed,
            SpeedField = SpeedField,
            Snap = Snap,
            Contiguity = Contiguity,
            Islands = Islands,
            RoadsSpeedField = RoadsSpeedField,
            RoadsOnewayField = RoadsOnewayField,
            RoadsSpeedUnit = RoadsSpeedUnit,
            RoadsLevelFields = RoadsLevelFields,
            RoadsSnap = RoadsSnap,
            MatrixUnit = MatrixUnit,
        };

    /// <summary>A run's options with these settings in them.</summary>
    /// <exception cref="BadInputException">The run gives one that differs, or lacks a file that is needed.</exception>
    public Scenario ApplyTo(Scenario given)
    {
        CheckFile("roads", given, Source == TravelSource.Roads, Roads);
        CheckFile("matrix", given, Source == TravelSource.Matrix, null);
        CheckFile("roads-profile", given, RoadsProfile is not null, RoadsProfile);
        // A new link is a fair question to ask of a calibration, as a new road is.
        if (Links is not null || Source != TravelSource.Adjacency)
            CheckFile("links", given, Links is not null, Links);

        var own = AsOptions();
        var applied = given;
        foreach (var option in Settings.Select(Options.Named))
        {
            var value = option.Get(given);
            var isIdleDefault = !option.IsSetIn(own) && Equals(value, option.Get(Unasked));
            if (value is not null && !isIdleDefault && !IsSame(value, option.Get(own)))
                throw Differs(option, given, own);
            applied = option.Set(applied, option.TextsIn(own));
        }
        return applied;
    }

    /// <summary>Once the run's files have been read: refuses other speeds, and warns of other roads or links.</summary>
    public void CheckFilesRead(Run run)
    {
        bool IsUnread(FileMark mark) => !run.Inputs.Exists(input => input.Sha256 == mark.Sha256);

        if (RoadsProfile is not null && IsUnread(RoadsProfile))
        {
            throw new BadInputException(
                $"--roads-profile is not the {Words.Printable(RoadsProfile.Name)} that the calibration was "
                    + "fitted with, so its curve would not hold. Give that file, or calibrate again with this one."
            );
        }

        foreach (var mark in new[] { Roads, Links }.OfType<FileMark>().Where(IsUnread))
        {
            run.Warn(
                "calibration-differs",
                $"The calibration was fitted with another {Words.Printable(mark.Name)} than this run has. That is "
                    + "sound for trying a new road or link. If speeds or detail differ, calibrate again."
            );
        }
    }

    private static bool IsSame(object value, object? other) =>
        value is string text ? text.Equals(other as string, StringComparison.OrdinalIgnoreCase) : value.Equals(other);

    private void CheckFile(string name, Scenario given, bool isNeeded, FileMark? mark)
    {
        if (given.IsSet(name) == isNeeded)
            return;
        if (isNeeded)
        {
            var file = mark is null ? "FILE" : Shells.Argument(Words.Printable(mark.Name));
            throw new BadInputException($"The calibration was fitted with --{name}. Give --{name} {file} here too.");
        }

        throw new BadInputException(
            $"The calibration was fitted to trips {Describe(Source)}, with no --{name}, so its curve would not hold. "
                + $"Leave out --{name}, or calibrate again with it."
        );
    }

    private static BadInputException Differs(Option option, Scenario given, Scenario own)
    {
        string Typed(Scenario scenario) => $"{option.Spelling} {Words.Printable(option.TextsIn(scenario)[0])}";

        var fitted = option.IsSetIn(own) ? $"with {Typed(own)}" : $"without {option.Spelling}";
        return new(
            $"The calibration was fitted {fitted}, so its curve would not hold for {Typed(given)}. "
                + $"Leave out {option.Spelling}, or calibrate again with it."
        );
    }
}
