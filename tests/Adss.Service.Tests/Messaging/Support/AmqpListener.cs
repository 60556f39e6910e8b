using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using Amqp;
using Amqp.Framing;
using Amqp.Handler;
using Amqp.Listener;
using Amqp.Sasl;
using Amqp.Types;

namespace Adss.Service.Tests.Messaging;

/// <summary>As much of Service Bus as the real client needs to send, receive, peek and settle, on loopback.</summary>
internal sealed class AmqpListener : ILinkProcessor, IHandler, IDisposable
{
    private const uint BatchFormat = 0x80013700;

    private readonly ConcurrentDictionary<string, AmqpQueue> queues = new(StringComparer.OrdinalIgnoreCase);
    private readonly ConcurrentDictionary<(Connection, string), ListenerLink> replyLinks = new();
    private readonly ContainerHost host;

    public AmqpListener()
    {
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            Port = ((IPEndPoint)probe.LocalEndpoint).Port;
        }
        host = new(new Address($"amqp://127.0.0.1:{Port}"));
        host.Listeners[0].SASL.EnableMechanism("MSSBCBS", new AnyLogin());
        host.Listeners[0].HandlerFactory = _ => this;
        host.RegisterLinkProcessor(this);
        host.Open();
    }

    public string ConnectionString =>
        $"Endpoint=sb://127.0.0.1:{Port};SharedAccessKeyName=test;SharedAccessKey=test;UseDevelopmentEmulator=true";

    /// <summary>The enqueue time of messages from now on; null for the time of day.</summary>
    public DateTimeOffset? Now { get; set; }

    /// <summary>The Standard tier's limit. Premium takes larger messages.</summary>
    public ulong MaxMessageSize { get; set; } = 256 * 1024;

    private int Port { get; }

    public AmqpQueue this[string name] => queues.GetOrAdd(
        name.TrimStart('/'), path => new(() => this[$"{path}/$DeadLetterQueue"]));

    public void Dispose() => host.Close();

    void ILinkProcessor.Process(AttachContext context)
    {
        var (link, attach) = (context.Link, context.Attach);
        var clientReceives = attach.Role;
        var address = clientReceives ? ((Source)attach.Source).Address : ((Target)attach.Target).Address;
        var path = Uri.TryCreate(address, UriKind.Absolute, out var url) && !url.IsFile ? url.AbsolutePath : address;
        var isControl = path == "$cbs" || path.EndsWith("$management", StringComparison.Ordinal);
        attach.MaxMessageSize = isControl ? ulong.MaxValue : MaxMessageSize;

        if (!clientReceives)
        {
            context.Complete(new Sink(message => Take(link, path, isControl, message)), 1000);
        }
        else if (isControl)
        {
            replyLinks[(link.Session.Connection, ((Target)attach.Target).Address)] = link;
            context.Complete(new Sink(_ => { }), 0);
        }
        else
        {
            context.Complete(this[path].NewReceiver(link), 0);
        }
    }

    bool IHandler.CanHandle(EventId id) => id == EventId.SendDelivery;

    void IHandler.Handle(Event protocolEvent)
    {
        if (protocolEvent.Context is IDelivery { Message: AmqpQueue.Locked locked } delivery)
            delivery.Tag = locked.Token.ToByteArray();
    }

    private void Take(ListenerLink link, string path, bool isControl, Message message)
    {
        if (isControl)
        {
            var reply = path == "$cbs"
                ? Reply("status-code", 202)
                : Peek(this[path[..^"/$management".Length]], message);
            reply.Properties = new();
            reply.Properties.SetCorrelationId(message.Properties.GetMessageId());
            replyLinks[(link.Session.Connection, message.Properties.ReplyTo)].SendMessage(reply);
            return;
        }
        if (message.Format == BatchFormat)
            throw new NotSupportedException("Send messages one at a time.");
        this[path].Add(message, Now ?? DateTimeOffset.UtcNow);
    }

    private static Message Peek(AmqpQueue queue, Message request)
    {
        if (request.ApplicationProperties["operation"] is not "com.microsoft:peek-message")
            return Reply("statusCode", 501);
        var arguments = (Map)request.Body;
        var found = queue.Peek((long)arguments["from-sequence-number"], (int)arguments["message-count"]);
        var reply = Reply("statusCode", found.Count > 0 ? 200 : 204);
        var messages = new List();
        messages.AddRange(found.Select(bytes => new Map { ["message"] = bytes }));
        reply.BodySection = new AmqpValue { Value = new Map { ["messages"] = messages } };
        return reply;
    }

    private static Message Reply(string key, int status) => new() { ApplicationProperties = new() { [key] = status } };

    private sealed class Sink(Action<Message> take) : LinkEndpoint
    {
        public override void OnMessage(MessageContext context)
        {
            take(context.Message);
            context.Complete();
        }

        public override void OnFlow(FlowContext context)
        {
        }

        public override void OnDisposition(DispositionContext context)
        {
        }
    }

    private sealed class AnyLogin() : SaslProfile("MSSBCBS")
    {
        protected override ITransport UpgradeTransport(ITransport transport) => transport;

        protected override DescribedList GetStartCommand(string hostname) => null;

        protected override DescribedList OnCommand(DescribedList command) => new SaslOutcome { Code = SaslCode.Ok };
    }
}
