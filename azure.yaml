name: adss
infra:
  provider: bicep
  path: infra
services:
  app:
    project: src/Adss.Functions
    language: dotnet
    host: function
