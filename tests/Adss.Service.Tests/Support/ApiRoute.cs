using Adss.Service.Access;
using Adss.Service.Api;
using Microsoft.AspNetCore.Routing;

namespace Adss.Service.Tests.Support;

/// <param name="Path">Relative to <c>/api/</c>, with parameters as <c>{name}</c>.</param>
internal sealed record ApiRoute(string Method, string Path, Role Roles)
{
    public static List<ApiRoute> AllOf(TestService service) =>
    [
        .. from endpoint in service.Get<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
           let path = endpoint.RoutePattern.RawText!.Replace(":int}", "}", StringComparison.Ordinal).TrimEnd('/')
           where path.StartsWith("/api/", StringComparison.Ordinal)
           from method in endpoint.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? ["*"]
           select new ApiRoute(method, path[5..], endpoint.Metadata.GetMetadata<AllowedRoles>()!.Roles),
    ];

    public string For(TestAuction auction) =>
        string.Join(
            '/', Path.Split('/').Select(part => part == "{id}" ? auction.Id : part.StartsWith('{') ? "1" : part));

    public override string ToString() => $"{Method} /{Path}";
}
