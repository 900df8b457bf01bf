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
            "problem": { "type": "object", "required": ["type"], "properties": {
              "type": { "type": "string" }, "title": { "type": "string" }, "status": { "type": "integer" }, "detail": { "type": "string" }, "exit_code": { "type": "integer" } } }
          },
          "requestBodies": {
            "execute": { "required": true, "content": {
              "application/json": { "schema": { "type": "object", "required": ["inputs"], "properties": {
                "inputs": { "type": "object", "description": "As the process describes them. Files are inline, never by reference." },
                "outputs": { "type": "object" }, "response": { "type": "string", "enum": ["raw", "document"], "default": "raw" } } } },
              "multipart/form-data": { "schema": { "type": "object", "description": "A part for each input, and optionally the JSON request as \"request\".", "additionalProperties": true } } } }
          }
        }
        """;

    public static JsonObject Of(Route[] routes, string root) =>
        new()
        {
            ["openapi"] = "3.0.3",
            ["info"] = new JsonObject { ["title"] = "SpatialPMedian", ["version"] = Summary.Version },
            ["servers"] = new JsonArray(new JsonObject { ["url"] = root }),
            ["security"] = new JsonArray(new JsonObject(), new JsonObject { ["token"] = new JsonArray() }),
            ["paths"] = Members(
                routes.GroupBy(route => route.Path),
                path => path.Key.Replace("*", ""),
                path => Members(path, route => route.Method.ToLowerInvariant(), Operation)
            ),
            ["components"] = JsonNode.Parse(Components),
        };

    private static JsonObject Operation(Route route)
    {
        JsonObject Parameter(string name, string place) =>
            new()
            {
                ["name"] = name,
                ["in"] = place,
                ["required"] = place == "path",
                ["schema"] = new JsonObject { ["type"] = name is "limit" or "offset" ? "integer" : "string" },
            };
        var operation = new JsonObject
        {
            ["summary"] = route.Summary,
            ["parameters"] = Json.Array([
                .. route
                    .Path.Split('/')
                    .Where(part => part.StartsWith('{'))
                    .Select(part => Parameter(part.Trim('{', '*', '}'), "path")),
                .. route.Query.Select(name => Parameter(name, "query")),
            ]),
            ["responses"] = Members(
                route.Statuses,
                status => $"{status}",
                status =>
                    new JsonObject { ["description"] = ReasonPhrases.GetReasonPhrase(status) }.And(
                        status < 400
                            ? []
                            : JsonNode
                                .Parse(
                                    """{ "content": { "application/problem+json": { "schema": { "$ref": "#/components/schemas/problem" } } } }"""
                                )!
                                .AsObject()
                    )
            ),
        };
        return route.Method == "POST"
            ? operation.And(
                new() { ["requestBody"] = new JsonObject { ["$ref"] = "#/components/requestBodies/execute" } }
            )
            : operation;
    }

    private static JsonObject Members<T>(IEnumerable<T> items, Func<T, string> key, Func<T, JsonNode?> value) =>
        new(items.Select(item => KeyValuePair.Create(key(item), value(item))));
}
