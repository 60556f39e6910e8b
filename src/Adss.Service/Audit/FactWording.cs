using System.Globalization;
using Adss.Sheets.Checks;

namespace Adss.Service.Audit;

/// <summary>What the team did, in the same words on its pages and in the verifier's report.</summary>
internal static class FactWording
{
    /// <summary>In a sentence without its full stop.</summary>
    public static string Say(this Fact fact) => fact switch
    {
        Opened => "Opened the auction",
        Amended { Changed: { } items } => $"Added or changed {Faults.List(items)}",
        Amended => "Changed the rules or the items",
        Closed closed => $"Closed round {closed.Round}",
        Reopened reopened => $"Reopened round {reopened.Round} until {Instant(reopened.Deadline)}",
        Extended extended => $"Extended round {extended.Round} until {Instant(extended.Deadline)}",
        Paused paused => $"Paused round {paused.Round}",
        Resumed resumed => $"Resumed round {resumed.Round}",
        Stopped stopped => $"Made round {stopped.Round} the last",
        Cancelled => "Cancelled the auction",
        Struck struck => $"Struck bid {Faults.Quote(struck.Bid)} of {struck.Seller}",
        Disqualified disqualified => $"Disqualified {disqualified.Seller}",
        Invited invited => $"Invited {invited.Seller}",
        Readdressed readdressed => $"Corrected the name or address of {Who(readdressed.Party)}",
        AccessChanged { Change: AccessChange.LinksRevoked } access => $"Revoked the links of {Who(access.Party)}",
        AccessChanged { Change: AccessChange.LinkReissued } access => $"Replaced the links of {Who(access.Party)}",
        AccessChanged access => $"Replaced the signing secret of {Who(access.Party)}",
        KeyedIn keyed => $"Entered the bids of {Faults.List(keyed.Sellers)} for round {keyed.Round}",
        Approved { Why: ReviewReason.Award } => "Approved the award",
        Approved { Why: ReviewReason.Outage } approved => $"Let round {approved.Round} close after an outage",
        Approved approved => $"Went on from the flagged bids of round {approved.Round}",
        Adopted adopted => $"Adopted the scenario {Faults.Quote(adopted.Scenario)}",
        Reawarded reawarded => $"Asked for a new award without {Faults.List(reawarded.Without)}",
        ReawardWithdrawn => "Withdrew the re-award, and kept the earlier award",
        Briefed => "Changed the brief",
        Attached attached => $"Attached {Faults.Quote(attached.Name)}",
        Detached => "Removed an attachment",
        Clarified => "Answered a seller's question",
        _ => Fact.KindOf(fact),
    };

    private static string Who(string party) => party.Split(':', 2) is [_, var seller] ? seller : "the buyer";

    private static string Instant(DateTimeOffset at) =>
        at.UtcDateTime.ToString("d MMM yyyy HH:mm 'UTC'", CultureInfo.InvariantCulture);
}
