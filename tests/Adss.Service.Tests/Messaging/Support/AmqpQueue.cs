using Amqp;
using Amqp.Framing;
using Amqp.Listener;
using Amqp.Types;

namespace Adss.Service.Tests.Messaging;

/// <summary>One queue of <see cref="AmqpListener"/>, with locks, and with the faults that a test can ask for.</summary>
internal sealed class AmqpQueue(Func<AmqpQueue> deadLetters)
{
    private readonly Lock gate = new();
    private readonly List<Entry> entries = [];
    private readonly List<Receiver> receivers = [];
    private long lastSequence;

    public AmqpQueue DeadLetters => deadLetters();

    /// <summary>Messages that are neither completed nor dead-lettered, locked ones included.</summary>
    public int Count => Guarded(() => entries.Count);

    public IReadOnlyList<Message> Messages =>
        Guarded(() => entries.Select(entry => entry.Copy(new Message())).ToList());

    /// <summary>New messages are locked at once, as if by a process that then died. They can still be peeked.</summary>
    public bool LockArrivals { get; set; }

    /// <summary>This many completions fail with a lost lock, and their messages are delivered again.</summary>
    public int CompletionsToLose { get; set; }

    /// <summary>This many locks run out as soon as they are given, so their messages come twice in a row.</summary>
    public int LocksToLose { get; set; }

    public void ExpireLocks() => Change(() => entries.ForEach(entry => entry.Token = null));

    public void Add(Message message, DateTimeOffset enqueued) => Change(() =>
    {
        message.MessageAnnotations ??= new();
        message.MessageAnnotations[(Symbol)"x-opt-sequence-number"] = ++lastSequence;
        message.MessageAnnotations[(Symbol)"x-opt-enqueued-time"] = enqueued.UtcDateTime;
        entries.Add(new(lastSequence, Bytes(message)) { Token = LockArrivals ? Guid.NewGuid() : null });
    });

    /// <summary>Like the real service, gives fewer than were asked for when they are large.</summary>
    public IReadOnlyList<byte[]> Peek(long from, int count) => Guarded(() =>
    {
        var size = 0;
        return entries.Where(entry => entry.Sequence >= from).Take(count).Select(entry => entry.Content)
            .TakeWhile((content, index) => (size += content.Length) <= 256 * 1024 || index == 0).ToList();
    });

    public LinkEndpoint NewReceiver(ListenerLink link)
    {
        var receiver = new Receiver(this, link);
        Change(() => receivers.Add(receiver));
        return receiver;
    }

    private static byte[] Bytes(Message message)
    {
        var buffer = message.Encode();
        return buffer.Buffer.AsSpan(buffer.Offset, buffer.Length).ToArray();
    }

    private T Guarded<T>(Func<T> read)
    {
        lock (gate)
            return read();
    }

    private void Change(Action change)
    {
        lock (gate)
        {
            change();
            receivers.RemoveAll(receiver => receiver.Link.IsClosed);
            receivers.ForEach(Feed);
        }
    }

    private void Feed(Receiver receiver)
    {
        try
        {
            while (receiver.Credit > 0 && entries.Find(entry => entry.Token is null) is { } entry)
            {
                var message = entry.Copy(new Locked(Guid.NewGuid()));
                message.Header = new() { DeliveryCount = entry.Deliveries };
                message.MessageAnnotations[(Symbol)"x-opt-locked-until"] = DateTime.UtcNow.AddMinutes(1);
                receiver.Link.SendMessage(message);
                receiver.Credit--;
                entry.Deliveries++;
                entry.Token = LocksToLose-- > 0 ? null : message.Token;
                if (receiver.Link.SettleOnSend)
                    entries.Remove(entry);
            }
            if (receiver.Link.IsDraining)
            {
                receiver.Credit = 0;
                receiver.Link.CompleteDrain();
            }
        }
        catch (AmqpException)
        {
            // The client is closing the link.
            receiver.Credit = 0;
        }
    }

    private void Settle(DispositionContext context) => Change(() =>
    {
        var entry = entries.Find(entry => entry.Token == ((Locked)context.Message).Token);
        var isLost = entry is null || (context.DeliveryState is Accepted && CompletionsToLose-- > 0);
        entry?.Token = null;
        // The client releases what arrives while nobody is waiting for it, and that is not counted as a delivery.
        if (context.DeliveryState is Released)
            entry?.Deliveries -= 1;
        if (!isLost && context.DeliveryState is Accepted or Rejected)
            entries.Remove(entry);
        if (!isLost && context.DeliveryState is Rejected rejected)
        {
            var dead = entry.Copy(new Message());
            dead.ApplicationProperties ??= new();
            foreach (var (key, value) in rejected.Error.Info)
                dead.ApplicationProperties[key.ToString()] = value;
            DeadLetters.Add(dead, DateTimeOffset.UtcNow);
        }
        if (!context.Settled)
        {
            var lockLost = new Rejected { Error = new("com.microsoft:message-lock-lost") };
            context.Link.DisposeMessage(context.Message, isLost ? lockLost : new Accepted(), settled: true);
        }
    });

    /// <summary>A message on its way to a receiver.</summary>
    internal sealed class Locked(Guid token) : Message
    {
        public Guid Token => token;
    }

    private sealed record Entry(long Sequence, byte[] Content)
    {
        public Guid? Token { get; set; }

        public uint Deliveries { get; set; }

        public T Copy<T>(T copy) where T : Message
        {
            var stored = Message.Decode(new(Content, 0, Content.Length, Content.Length));
            copy.MessageAnnotations = stored.MessageAnnotations;
            copy.Properties = stored.Properties;
            copy.ApplicationProperties = stored.ApplicationProperties;
            copy.BodySection = stored.BodySection;
            return copy;
        }
    }

    private sealed class Receiver(AmqpQueue queue, ListenerLink link) : LinkEndpoint
    {
        public ListenerLink Link => link;

        public int Credit { get; set; }

        public override void OnFlow(FlowContext context) =>
            queue.Change(() => Credit = Math.Max(0, Credit + context.Messages));

        public override void OnDisposition(DispositionContext context) => queue.Settle(context);
    }
}
