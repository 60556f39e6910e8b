using Adss.Service.Access;
using Adss.Service.Auctions;

namespace Adss.Service.Messaging.Outbox;

/// <summary>Who is told of what, and by which medium.</summary>
internal sealed class Addressing(MessagingOptions options)
{
    public IReadOnlyList<Delivery> Of(AuctionSnapshot auction, AuctionEvent e)
    {
        var message = new Delivery
        {
            Topic = Topics.Of(e.Kind),
            CreatedAt = e.At,
            Number = e.Number,
            Round = e.Round,
            Deadline = e.Deadline?.ToString("O"),
            QuestionId = e.QuestionId,
        };
        var cause = FormattableString.Invariant($"event {e.Number}");
        var isMidSitting = e is { Kind: EventKind.Question, StartsSitting: false };
        Medium[] media = isMidSitting ? [Medium.Webhook] : Enum.GetValues<Medium>();
        return [.. Audience(auction, e).SelectMany(party => Copies(auction, party, message, cause, media))];
    }

    /// <summary>The message for each of those media by which the party is reached.</summary>
    /// <param name="cause">Tells this message from all others to the party; the same cause gives the same rows.</param>
    public IEnumerable<Delivery> Copies(
        AuctionSnapshot auction, Party to, Delivery message, string cause, Medium[] media)
    {
        var addresses = Addresses.Of(auction, to, options);
        return media.Where(medium => addresses.By(medium) is not null).Select(medium => message with
        {
            PartitionKey = auction.Id,
            RowKey = TableRows.Key(auction.Id, cause, to.Seller, medium.ToString()),
            Seller = to.Seller,
            Medium = medium,
            CreatedAt = message.CreatedAt.ToUniversalTime(),
            DueAt = Delivery.AtOnce,
        });
    }

    private static IEnumerable<Party> Audience(AuctionSnapshot auction, AuctionEvent e)
    {
        if (e.To is { } only)
            return [only];
        var sellers = auction.Auction.Sellers.Select(seller => new Party(seller.Id));
        return e.Kind switch
        {
            EventKind.Question or EventKind.Reminder => [Party.Buyer],
            EventKind.RoundOpened => sellers,
            EventKind.DeadlineNear => sellers.Where(party => !HasOffered(auction.State, party.Seller!, e.Round)),
            _ => sellers.Append(Party.Buyer),
        };
    }

    private static bool HasOffered(AuctionState state, string seller, int round) =>
        state.Standing.GetValueOrDefault(seller)?.Round == round
        || state.Curves.GetValueOrDefault(seller)?.Round == round;
}
