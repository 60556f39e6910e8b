namespace Adss.Service.Messaging.Email;

/// <summary>They go to the buyer where the team has no address, and so speak of the team rather than to it.</summary>
internal sealed class TeamLetters(Notice notice) : Letters(notice)
{
    private string WayBack => Notice.IsReaward ? "keep the earlier award" : "reopen the round";

    protected override Letter? Write() => News()?
        .Link("Open the team's page", Notice.TeamPage!).Footnote("The page asks for the team's key.");

    private Letter? News() => Notice switch
    {
        { Blockage: { } blockage } =>
            Open($"No award is possible in {Round}", "The auction waits for the team.")
                .Say(FileWords.InFormWords(blockage.Message))
                .Say($"The team can change the rules, drop items or {WayBack}."),
        { Failure: { } failure } =>
            Open($"A step of {Round} failed", "The auction waits for the team. No bid or answer is lost.").Say(failure)
                .Say($"The team can try the step again, or {WayBack}."),
        { Review: { Why: ReviewReason.FlaggedBids } review } =>
            Open($"Bids to review in {Round}", "Some bids look like slips, and could win. The auction waits.")
                .List("Flagged", review.Warnings!.Select(warning => warning.Message))
                .Say("The team can strike them, or let them stand and go on."),
        { Review.Why: ReviewReason.Outage } =>
            Open($"An outage to review in {Round}", "ADSS was down over the deadline, so bids may be missing.")
                .Say("The team can extend the round, or close it with the bids that came."),
        { Review.Why: ReviewReason.Award } =>
            Open("An award to approve", "The award is worked out. No bidder is told until the team approves it."),
        { Enquiry: { } enquiry } =>
            Open("A bidder has a question", "The team's answer goes to every bidder, without the name of who asked.")
                .Quote($"{Notice.NameOf(enquiry.Seller!)} asks", enquiry.Question),
        _ => null,
    };
}
