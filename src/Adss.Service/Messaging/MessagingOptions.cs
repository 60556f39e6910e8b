using System.Net;
using System.Text.RegularExpressions;
using Adss.Core.Model;
using Azure.Messaging.ServiceBus;
using Microsoft.Extensions.Configuration;
using MimeKit;

namespace Adss.Service.Messaging;

/// <summary>The operator's settings for email, webhooks and Service Bus. All are optional.</summary>
internal sealed partial class MessagingOptions
{
    public const string DefaultQueue = "bids";

    private const string SmtpUrlName = "ADSS_SMTP_URL";
    private const string SmtpUserName = "ADSS_SMTP_USER";
    private const string SmtpPasswordName = "ADSS_SMTP_PASSWORD";
    private const string MailFromName = "ADSS_MAIL_FROM";
    private const string MailFolderName = "ADSS_MAIL_FOLDER";
    private const string WebhookAllowName = "ADSS_WEBHOOK_ALLOW";
    private const string BusConnectionName = "ADSS_SERVICEBUS_CONNECTION";
    private const string BusNamespaceName = "ADSS_SERVICEBUS_NAMESPACE";
    private const string BusQueueName = "ADSS_SERVICEBUS_QUEUE";
    private const string BusSellersName = "ADSS_SERVICEBUS_SELLERS";

    private readonly IConfiguration configuration;
    private readonly List<InputError> errors = [];

    /// <exception cref="InputException">Names every setting that cannot be used.</exception>
    public MessagingOptions(IConfiguration configuration)
    {
        this.configuration = configuration;
        SmtpServer = ReadSmtpServer();
        SmtpLogin = Text(SmtpUserName) is { } user ? new(user, configuration[SmtpPasswordName]) : null;
        MailFrom = ReadMailFrom();
        MailFolder = Text(MailFolderName);
        WebhookAllow = [.. ReadRanges()];
        BusConnection = ReadBusConnection();
        BusNamespace = Text(BusNamespaceName);
        BusQueue = CheckQueue(BusQueueName, Text(BusQueueName) ?? DefaultQueue);
        ReplyQueues = ReadReplyQueues();
        if (errors.Count > 0)
            throw new InputException(errors);
    }

    public Uri? SmtpServer { get; }

    public NetworkCredential? SmtpLogin { get; }

    public MailboxAddress MailFrom { get; }

    /// <summary>Where emails are written when there is no <see cref="SmtpServer"/>.</summary>
    public string? MailFolder { get; }

    public IReadOnlyList<IPNetwork> WebhookAllow { get; }

    public string? BusConnection { get; }

    /// <summary>Reached with the app's managed identity, unless there is a <see cref="BusConnection"/>.</summary>
    public string? BusNamespace { get; }

    public string BusQueue { get; }

    /// <summary>By seller id, which for any team but the default one is preceded by the team and a slash.</summary>
    public IReadOnlyDictionary<string, string> ReplyQueues { get; }

    public bool HasBus => BusConnection is not null || BusNamespace is not null;

    private string? Text(string name) => configuration[name]?.Trim() is { Length: > 0 } text ? text : null;

    private string[] List(string name) =>
        Text(name)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    private Uri? ReadSmtpServer()
    {
        if (Text(SmtpUrlName) is not { } text)
            return null;
        var url = Uri.TryCreate(text, UriKind.Absolute, out var parsed) ? parsed : null;
        if (url is not { Scheme: "smtp" or "smtps", Host: not "" })
            errors.Add(new(SmtpUrlName, "write smtp://HOST:587 for STARTTLS, or smtps://HOST:465 for TLS."));
        else if (url.UserInfo.Length > 0)
            errors.Add(new(SmtpUrlName, $"put the login in {SmtpUserName} and {SmtpPasswordName} instead."));
        return url;
    }

    private MailboxAddress ReadMailFrom()
    {
        var fallback = new MailboxAddress("ADSS", "adss@localhost");
        if (Text(MailFromName) is not { } text)
        {
            if (SmtpServer is { IsLoopback: false })
                errors.Add(new(MailFromName, $"{SmtpUrlName} needs a sender, such as tenders@company.example."));
            return fallback;
        }
        if (MailboxAddress.TryParse(text, out var sender) && sender.Domain.Length > 0)
            return sender;
        errors.Add(new(MailFromName, $"\"{text}\" is not an address such as Tenders <tenders@company.example>."));
        return fallback;
    }

    private IEnumerable<IPNetwork> ReadRanges()
    {
        foreach (var text in List(WebhookAllowName))
        {
            if (IPNetwork.TryParse(text, out var range))
                yield return range;
            // The parser also takes "10.1" and "1", which nobody means as addresses.
            else if (IPAddress.TryParse(text, out var address) && (text.Contains(':') || address.ToString() == text))
                yield return new(address, address.GetAddressBytes().Length * 8);
            else
                errors.Add(new(WebhookAllowName, $"\"{text}\" is neither an address nor a range such as 10.1.0.0/16."));
        }
    }

    private string? ReadBusConnection()
    {
        var text = Text(BusConnectionName);
        if (text is not null && !IsBusConnection(text))
            errors.Add(new(BusConnectionName, "write Endpoint=sb://...;SharedAccessKeyName=...;SharedAccessKey=..."));
        else if (text is not null && QueueOf(text) is not null)
            errors.Add(new(BusConnectionName, "has an EntityPath, and so reaches one queue. Use the namespace's."));
        return text;
    }

    public static bool IsQueue(string name) => QueueName().IsMatch(name);

    /// <summary>The one queue that a valid connection string is limited to, if it is.</summary>
    public static string? QueueOf(string connection) =>
        ServiceBusConnectionStringProperties.Parse(connection).EntityPath is { Length: > 0 } queue ? queue : null;

    public static bool IsBusConnection(string text)
    {
        try
        {
            return ServiceBusConnectionStringProperties.Parse(text) is { Endpoint: not null } parsed
                && (parsed.SharedAccessSignature is not null
                    || parsed is { SharedAccessKeyName: not null, SharedAccessKey: not null });
        }
        catch (Exception fault) when (fault is FormatException or ArgumentException)
        {
            return false;
        }
    }

    private Dictionary<string, string> ReadReplyQueues()
    {
        var queues = new Dictionary<string, string>();
        foreach (var entry in List(BusSellersName))
        {
            var split = entry.LastIndexOf('=');
            var seller = split < 0 ? entry : entry[..split].Trim();
            var queue = split < 0 ? $"replies-{entry.ToLowerInvariant()}" : entry[(split + 1)..].Trim();
            if (queues.Values.Contains(queue, StringComparer.OrdinalIgnoreCase))
                errors.Add(new(BusSellersName, $"\"{queue}\" is already another seller's queue."));
            if (!queues.TryAdd(seller, CheckQueue(BusSellersName, queue)))
                errors.Add(new(BusSellersName, $"seller \"{seller}\" is listed twice."));
            if (queue.Equals(BusQueue, StringComparison.OrdinalIgnoreCase))
                errors.Add(new(BusSellersName, $"\"{queue}\" is the queue for bids, and cannot take replies."));
        }
        return queues;
    }

    private string CheckQueue(string setting, string queue)
    {
        if (!IsQueue(queue))
            errors.Add(new(setting, $"\"{queue}\" is not a queue's name. Use letters, digits and . - _ / only."));
        return queue;
    }

    [GeneratedRegex(@"^[A-Za-z0-9]([A-Za-z0-9._/-]{0,258}[A-Za-z0-9])?\z")]
    private static partial Regex QueueName();
}
