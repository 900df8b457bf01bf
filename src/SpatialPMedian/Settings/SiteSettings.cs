namespace SpatialPMedian.Settings;

/// <summary>Where stations are and could go, and what each is like.</summary>
internal sealed record SiteSettings
{
    public InputFile? Existing { get; init; }

    /// <summary>Where one may build. Null means at every area's point.</summary>
    public InputFile? Candidates { get; init; }

    public required PerSite TurnoutMinutes { get; init; }

    public required PerSite Capacity { get; init; }

    /// <summary>The existing stations' field that holds their vehicles.</summary>
    public string? VehiclesField { get; init; }
}

/// <summary>An amount that each site has.</summary>
/// <param name="Field">The field that holds a site's own.</param>
/// <param name="Otherwise">The amount of a site that has none of its own.</param>
internal sealed record PerSite(string? Field, double? Otherwise)
{
    public bool IsGiven => Field is not null || Otherwise is not null;
}
