using System.Text.Json.Nodes;

namespace SpatialPMedian.Service.Storage;

/// <summary>A job as stored. Times are seconds since 1970.</summary>
internal sealed record Job
{
    /// <summary>The member by which a request asks that its files stay, for later jobs to use.</summary>
    public const string KeepInputs = "keep_inputs";

    public required string Id { get; init; }

    public required string Process { get; init; }

    /// <summary>The execute request, with each file replaced by its name in the archive of inputs.</summary>
    public required string Request { get; init; }

    /// <summary>One of the standard's: accepted, running, successful, failed or dismissed.</summary>
    public required string Status { get; init; }

    public required string Message { get; init; }

    public required int Progress { get; init; }

    public required int? ExitCode { get; init; }

    /// <summary>How often it was started, not counting the times that a worker handed it back unspent.</summary>
    public required int Attempts { get; init; }

    public required int MostSeconds { get; init; }

    public required double Created { get; init; }

    public required double? Started { get; init; }

    public required double? Finished { get; init; }

    public required double Updated { get; init; }

    /// <summary>The id of the Hangfire job that carries it. Null until it is queued.</summary>
    public required string? Delivery { get; init; }

    public bool IsOver => Status is not ("accepted" or "running");

    public bool KeepsInputs => (bool?)JsonNode.Parse(Request)?[KeepInputs] == true;
}
