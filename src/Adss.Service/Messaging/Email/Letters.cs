using Adss.Service.Views;
using static System.FormattableString;

namespace Adss.Service.Messaging.Email;

/// <summary>The words of each email: here what all have in common, and in a subclass those for each reader.</summary>
internal abstract class Letters(Notice notice)
{
    protected Notice Notice => notice;

    protected TenderView Tender => notice.Tender;

    protected string Round => Invariant($"round {notice.Delivery.Round}");

    public static Letter For(Notice notice)
    {
        Letters letters = notice.IsForSeller ? new SellerLetters(notice)
            : Topics.NeedsTeam(notice.Delivery.Topic) ? new TeamLetters(notice)
            : new BuyerLetters(notice);
        var topic = notice.Delivery.Topic;
        return topic == Topics.Cancelled
            ? letters.Cancellation()
            : letters.Write() ?? throw new InvalidOperationException($"No email is written for {topic}.");
    }

    /// <returns>Null for a topic that is not for this reader.</returns>
    protected abstract Letter? Write();

    protected Letter Open(string subject, string news)
    {
        var auction = Tender.Name is { Length: > 0 } name ? name : $"Auction {Tender.Id}";
        return new Letter($"{subject}: {auction}").Heading(auction).Say(news);
    }

    protected Letter Close(Letter letter, string action) => letter
        .Link(action, notice.Link!.Url)
        .Footnote("Whoever has this link can act for you, so do not pass it on. It works until "
            + $"{Instant(notice.Link.ExpiresAt)}.");

    protected string Instant(DateTimeOffset instant) => Wording.Instant(instant, notice.To.TimeZone);

    /// <summary>Such as "I7 (Euro pallet)", or "Euro pallet" where the name is the id.</summary>
    protected string Item(string id) => Labelled(id, Tender.Items.FirstOrDefault(item => item.Id == id)?.Name);

    /// <summary>Such as "3,000 × Euro pallet". A lot of one is only named.</summary>
    /// <param name="quantity">Null for the whole.</param>
    protected string Lot(string id, decimal? quantity) =>
        (quantity ?? Tender.Items.FirstOrDefault(item => item.Id == id)?.Quantity) is { } taken
        && (taken != 1 || quantity is not null)
            ? $"{Words.Exact(taken)} × {Item(id)}"
            : Item(id);

    protected static string Labelled(string id, string? note) =>
        string.IsNullOrEmpty(note) || note.Equals(id, StringComparison.OrdinalIgnoreCase) ? id : $"{id} ({note})";

    private Letter Cancellation() =>
        Close(Open("Cancelled", "The auction has ended, and nothing is awarded."), "See the auction");
}
