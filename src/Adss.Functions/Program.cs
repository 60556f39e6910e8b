using Adss.Functions;
using Adss.Service;
using Adss.Service.Workflow;
using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

var builder = FunctionsApplication.CreateBuilder(args);
builder.ConfigureFunctionsWebApplication();
builder.Services
    .AddAdss(builder.Configuration)
    .AddSingleton<SharedRoutes>()
    .AddSingleton<IWorkflowClient, BoundWorkflowClient>();
await builder.Build().RunAsync();
