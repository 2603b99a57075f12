package org.hoardlab.report;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.filter.FilteringParserDelegate;
import com.fasterxml.jackson.core.filter.JsonPointerBasedFilter;
import com.fasterxml.jackson.core.filter.TokenFilter;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.InjectableValues;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hoardlab.input.BadInputException;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.RunDescription;
import org.hoardlab.report.model.Summary;
import org.hoardlab.report.model.TrialResult;
import org.hoardlab.units.Bytes;
import org.jspecify.annotations.Nullable;

/** Reads details.json, and the result that each finished trial of an unfinished run has stored. */
final class DetailsJson {
  static final int FORMAT = 1;
  private static final Bytes LIMIT = Bytes.mega(500);

  /** What details.json holds. */
  record Stored(int format, Summary summary) {}

  private interface Reading<T> {
    T read() throws IOException;
  }

  /**
   * Makes every field required unless it has {@code JsonInclude}, so that files of earlier releases
   * can lack only those fields.
   */
  private static final class RequiredUnlessOmissible extends JacksonAnnotationIntrospector {
    private static final long serialVersionUID = 1;

    @Override
    public Boolean hasRequiredMarker(AnnotatedMember field) {
      return !field.hasAnnotation(JsonInclude.class);
    }
  }

  private DetailsJson() {}

  static Summary readSummary(Path file) {
    return read(
        file,
        () -> {
          JsonNode format = readAt(file, "/format");
          if (format != null && format.asInt() != FORMAT) {
            throw new BadInputException(
                file,
                0,
                "has format " + format + ", and this version of hoardlab reads format " + FORMAT);
          }
          JsonNode added = readAt(file, "/summary/run/addedMetrics");
          List<Metric> metrics =
              added == null || added.isNull()
                  ? List.of()
                  : List.of(Json.MAPPER.treeToValue(added, Metric[].class));
          return mapperFor(metrics).readValue(file.toFile(), Stored.class).summary();
        });
  }

  /** Makes a reader for the stored trials of this run. */
  static Function<Path, TrialResult> trialReader(RunDescription run) {
    ObjectMapper mapper = mapperFor(run.addedMetrics());
    return file -> read(file, () -> mapper.readValue(file.toFile(), TrialResult.class));
  }

  /** A trial stores its values by path alone, so the run's metrics must be known to read them. */
  private static ObjectMapper mapperFor(List<Metric> added) {
    Map<String, Metric> byPath = new HashMap<>();
    Stream.concat(Metric.STANDARD.stream(), added.stream())
        .forEach(metric -> byPath.put(metric.path(), metric));
    KeyDeserializer paths =
        new KeyDeserializer() {
          @Override
          public Object deserializeKey(String path, DeserializationContext context)
              throws IOException {
            Metric metric = byPath.get(path);
            return metric != null
                ? metric
                : context.handleWeirdKey(Metric.class, path, "the run has no such figure");
          }
        };
    return Json.MAPPER
        .copy()
        .registerModule(new SimpleModule().addKeyDeserializer(Metric.class, paths))
        .disable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
        .setAnnotationIntrospector(new RequiredUnlessOmissible())
        .setInjectableValues(new InjectableValues.Std().addValue("addedMetrics", added));
  }

  private static @Nullable JsonNode readAt(Path file, String pointer) throws IOException {
    try (JsonParser parser =
        new FilteringParserDelegate(
            Json.MAPPER.createParser(file.toFile()),
            new JsonPointerBasedFilter(pointer),
            TokenFilter.Inclusion.ONLY_INCLUDE_ALL,
            false)) {
      return parser.nextToken() == null
          ? null
          : Json.MAPPER
              .reader()
              .without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
              .readTree(parser);
    }
  }

  private static <T> T read(Path file, Reading<T> reading) {
    try {
      if (Files.size(file) > LIMIT.count()) {
        throw new BadInputException(file, 0, "holds more than the limit of " + LIMIT);
      }
      return reading.read();
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw new BadInputException(
          file, at == null ? 0 : at.getLineNr(), "is damaged: " + e.getOriginalMessage());
    } catch (IOException e) {
      throw new BadInputException(file, 0, "cannot be read: " + e.getMessage());
    }
  }
}
