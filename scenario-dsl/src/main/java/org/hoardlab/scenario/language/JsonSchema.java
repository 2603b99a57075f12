package org.hoardlab.scenario.language;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The scenario language as a JSON Schema, for editors. It requires no key, because a variant may
 * bring what the top level leaves out.
 */
public final class JsonSchema {
  private final Map<String, Object> definitions = new TreeMap<>();

  private JsonSchema() {}

  public static String text() {
    JsonSchema schema = new JsonSchema();
    Map<String, Object> root = new LinkedHashMap<>();
    root.put("$schema", "http://json-schema.org/draft-07/schema#");
    root.put("title", "hoardlab scenario");
    root.putAll(schema.object(((Shape.Keys) ScenarioKeys.SCENARIO.shape()).section()));
    root.put("definitions", schema.definitions);
    DefaultPrettyPrinter lines =
        new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n"));
    try {
      return new ObjectMapper().writer(lines).writeValueAsString(root) + "\n";
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }

  private Map<String, Object> of(Shape shape) {
    Map<String, Object> schema = new TreeMap<>();
    if (shape instanceof Shape.Value value) {
      schema.putAll(value.schema());
    } else if (shape instanceof Shape.Items items) {
      schema.putAll(Map.of("type", "array", "items", of(items.item())));
    } else if (shape instanceof Shape.Tuple tuple) {
      schema.putAll(of(new Shape.Items(tuple.item())));
      schema.putAll(Map.of("minItems", tuple.length(), "maxItems", tuple.length()));
    } else if (shape instanceof Shape.Named named) {
      schema.putAll(Map.of("type", "object", "additionalProperties", of(named.entry())));
    } else if (shape instanceof Shape.Either either) {
      schema.put("anyOf", List.of(of(either.first()), of(either.second())));
    } else if (shape instanceof Shape.Tagged tagged) {
      schema.put("anyOf", tagged.cases().values().stream().map(this::of).toList());
    } else if (shape instanceof Shape.Keys keys) {
      List<Object> forms = new ArrayList<>(List.of(Map.of("$ref", define(keys))));
      keys.section().shorthand().ifPresent(key -> forms.add(of(key.type().shape())));
      schema.put("anyOf", forms);
    }
    return schema;
  }

  private String define(Shape.Keys keys) {
    String name = Reference.anchor(keys.title());
    // The name is reserved before the section is described, because a section may contain
    // itself.
    if (definitions.putIfAbsent(name, Map.of()) == null) {
      definitions.put(name, object(keys.section()));
    }
    return "#/definitions/" + name;
  }

  private Map<String, Object> object(Section section) {
    Map<String, Object> properties = new LinkedHashMap<>();
    for (Key<?> key : section.keys()) {
      Map<String, Object> property = of(key.type().shape());
      String absent =
          List.of("", "{}").contains(key.whenAbsent()) ? "" : " Default: " + key.whenAbsent() + ".";
      property.put("description", key.description() + (key.required() ? " Required." : absent));
      properties.put(key.name(), property);
    }
    Map<String, Object> schema = new LinkedHashMap<>();
    schema.put("type", List.of("object", "null"));
    schema.put("properties", properties);
    // Variants may name keys by their dotted paths.
    if (section.names().contains("variants")) {
      schema.put(
          "patternProperties", Map.of("^(" + String.join("|", section.names()) + ")\\.", true));
    }
    schema.put("additionalProperties", false);
    return schema;
  }
}
