namespace Adss.Service.Pages.Teams.Changes;

/// <summary>One of the changes that have a page.</summary>
/// <param name="Name">The last part of its page's address.</param>
/// <param name="Action">What the auction's status must allow; null for a change that any status allows.</param>
internal sealed record ChangeKind(string Name, TeamAction? Action)
{
    public static ChangeKind Close { get; } = new("close", TeamAction.Close);

    public static ChangeKind Stop { get; } = new("stop", TeamAction.Stop);

    public static ChangeKind Cancel { get; } = new("cancel", TeamAction.Cancel);

    public static ChangeKind Delete { get; } = new("delete", null);

    public static ChangeKind Extend { get; } = new("extend", TeamAction.Extend);

    public static ChangeKind Pause { get; } = new("pause", TeamAction.Pause);

    public static ChangeKind Resume { get; } = new("resume", TeamAction.Resume);

    public static ChangeKind Reopen { get; } = new("reopen", TeamAction.Reopen);

    /// <summary>Of the item with an id, or with none, of a new one.</summary>
    public static ChangeKind Item { get; } = new("item", TeamAction.ChangeItems);

    public static ChangeKind AllItems { get; } = new("items", TeamAction.ChangeItems);

    public static ChangeKind Drop { get; } = new("drop", TeamAction.ChangeItems);

    public static ChangeKind Rules { get; } = new("rules", TeamAction.ChangeRules);

    public static ChangeKind Invite { get; } = new("invite", TeamAction.Invite);

    public static ChangeKind Address { get; } = new("address", TeamAction.Readdress);

    public static ChangeKind Revoke { get; } = new("revoke", null);

    public static ChangeKind Reissue { get; } = new("reissue", null);

    public static ChangeKind KeyIn { get; } = new("key-in", TeamAction.KeyIn);

    /// <summary>Of a seller, a bid's id and the round in which it was sent.</summary>
    public static ChangeKind Strike { get; } = new("strike", TeamAction.Strike);

    public static ChangeKind Disqualify { get; } = new("disqualify", TeamAction.Disqualify);

    public static ChangeKind Approve { get; } = new("approve", TeamAction.Approve);

    /// <summary>Of a comparison and a scenario's name.</summary>
    public static ChangeKind Adopt { get; } = new("adopt", TeamAction.Adopt);

    public static ChangeKind Reaward { get; } = new("reaward", TeamAction.Reaward);

    public static ChangeKind WithdrawReaward { get; } = new("keep-award", TeamAction.WithdrawReaward);
}
