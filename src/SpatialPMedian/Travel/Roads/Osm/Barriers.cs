namespace SpatialPMedian.Travel.Roads.Osm;

/// <summary>
/// Which nodes stop an emergency vehicle. Any barrier does, unless it is known to open or to be driven over.
/// </summary>
internal static class Barriers
{
    private static readonly string[] Gates =
    [
        "gate",
        "lift_gate",
        "swing_gate",
        "sliding_gate",
        "sliding_beam",
        "hampshire_gate",
        "bump_gate",
        "sally_port",
        "border_control",
        "checkpoint",
        "toll_booth",
        "cattle_grid",
        "entrance",
        "height_restrictor",
        "arch",
        "coupure",
        "no",
    ];

    /// <summary>On these, access=yes lets through only those who fit.</summary>
    private static readonly string[] ForWalkers =
    [
        "stile",
        "kissing_gate",
        "turnstile",
        "full-height_turnstile",
        "wicket_gate",
        "cycle_barrier",
        "motorcycle_barrier",
        "horse_stile",
    ];

    public static bool Blocks(Tags tags)
    {
        if (tags.IsEmpty)
            return false;
        if (SizeLimits.KeepOut(tags))
            return true;
        if (tags["barrier"] is not { } barrier)
            return false;

        var entry = Access.Of(tags);
        if (entry == Entry.Emergency)
            return false;
        if (tags["emergency"] == "no")
            return true;
        if (IsRemovable(tags))
            return false;
        if (Gates.Contains(barrier) || IsLowKerb(tags))
            return entry == Entry.Closed && !Access.AdmitsLargeVehicles(tags);
        return !IsDrivenThrough(tags, barrier, entry);
    }

    private static bool IsRemovable(Tags tags) =>
        tags["barrier"] == "bollard" && tags["bollard"] is "removable" or "foldable" or "rising" or "flexible";

    private static bool IsLowKerb(Tags tags) =>
        tags["barrier"] == "kerb" && (tags["kerb"] != "raised" || tags["highway"] == "crossing");

    // A fixed barrier that some vehicles are said to pass must leave room for them.
    private static bool IsDrivenThrough(Tags tags, string barrier, Entry entry)
    {
        if (Access.OfVehicles(tags) is Entry.Open or Entry.Local or Entry.Restricted)
            return true;
        if (ForWalkers.Contains(barrier))
            return false;
        if (entry is Entry.Open or Entry.Local)
            return true;

        // Only a bus's wheels span its trap.
        if (barrier != "bus_trap" && Access.AdmitsLargeVehicles(tags))
            return true;
        return entry != Entry.Closed && SizeLimits.StatedWidth(tags) is not null;
    }
}
