using Adss.Service.Messaging;
using Microsoft.Extensions.Configuration;

namespace Adss.Service.Tests.Messaging;

internal static class Settings
{
    public static MessagingOptions Of(params (string Name, string Value)[] settings) =>
        new(new ConfigurationBuilder().AddInMemoryCollection(settings.ToDictionary()).Build());
}
