using System.Text.Json.Nodes;
using Microsoft.AspNetCore.WebUtilities;
using SpatialPMedian.Output;

namespace SpatialPMedian.Service.Web;

/// <summary>An OpenAPI 3.0 description, made from the routes themselves so that it can't drift from them.</summary>
internal static class OpenApi
{
    private const string Components = """
        {
          "securitySchemes": { "token": { "type": "http", "scheme": "bearer" } },
          "schemas": {
            "problem": {
              "type": "object",
              "required": ["type"],
              "properties": {
                "type": { "type": "string" },
                "title": { "type": "string" },
                "status": { "type": "integer" },
                "detail": { "type": "string" },
                "exit_code": { "type": "integer" }
              }
            }
          },
          "requestBodies": {
            "execute": {
              "required": true,
              "content": {
                "application/json": {
                  "schema": {
                    "type": "object",
                    "required": ["inputs"],
                    "properties": {
                      "inputs": {
                        "type": "object",
                        "description": "As the process describes them. Files are inline, never by reference."
                      },
                      "outputs": { "type": "object" },
                      "response": { "type": "string", "enum": ["raw", "document"], "default": "raw" }
                    }
                  }
                },
                "multipart/form-data": {
                  "schema": {
                    "type": "object",
                    "description": "A part for each input, and optionally the JSON request as \"request\".",
                    "additionalProperties": true
                  }
                }
              }
            }
          }
        }
        """;

    private const string ProblemContent = """
        { "application/problem+json": { "schema": { "$ref": "#/components/schemas/problem" } } }
        """;

    public static JsonObject Of(Route[] routes, string root) =>
        new()
        {
            ["openapi"] = "3.0.3",
            ["info"] = new JsonObject
            {
                ["title"] = "SpatialPMedian",
                ["description"] = Documents.About,
                ["version"] = Summary.Version,
            },
            ["servers"] = new JsonArray(new JsonObject { ["url"] = root }),
            ["security"] = new JsonArray(new JsonObject(), new JsonObject { ["token"] = new JsonArray() }),
            ["paths"] = Paths(routes),
            ["components"] = JsonNode.Parse(Components),
        };

    private static JsonObject Paths(Route[] routes)
    {
        var paths = new JsonObject();
        foreach (var route in routes)
        {
            var operations = paths[route.Path.Replace("*", "")] ??= new JsonObject();
            operations[route.Method.ToLowerInvariant()] = Operation(route);
        }
        return paths;
    }

    private static JsonObject Operation(Route route)
    {
        var placeholders = route.Path.Split('/').Where(part => part.StartsWith('{'));
        var inPath = placeholders.Select(part => Parameter(part.Trim('{', '*', '}'), "path"));
        var inQuery = route.Query.Select(name => Parameter(name, "query"));

        var operation = new JsonObject
        {
            ["summary"] = route.Summary,
            ["parameters"] = Json.Array(inPath.Concat(inQuery)),
            ["responses"] = Responses(route.Statuses),
        };
        if (route.Method == "POST")
            operation["requestBody"] = new JsonObject { ["$ref"] = "#/components/requestBodies/execute" };

        return operation;
    }

    private static JsonObject Parameter(string name, string place) =>
        new()
        {
            ["name"] = name,
            ["in"] = place,
            ["required"] = place == "path",
            ["schema"] = new JsonObject { ["type"] = name is "limit" or "offset" ? "integer" : "string" },
        };

    private static JsonObject Responses(int[] statuses)
    {
        var responses = new JsonObject();
        foreach (var status in statuses)
        {
            var response = new JsonObject { ["description"] = ReasonPhrases.GetReasonPhrase(status) };
            if (status >= 400)
                response["content"] = JsonNode.Parse(ProblemContent);

            responses[$"{status}"] = response;
        }
        return responses;
    }
}
