package org.hoardlab.scenario.language;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.hoardlab.scenario.Experiment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the manual and the schema to the declarations; {@code -Dhoardlab.update} rewrites them. */
class ManualTest {
  private static final Path PAGE = Path.of("../docs/scenarios.md");
  private static final Schema SCHEMA =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(JsonSchema.text());

  @Test
  void theReferenceListsEveryKeyAsDeclared() throws IOException {
    String page = Files.readString(PAGE);

    assertCurrent(
        PAGE, page.substring(0, page.indexOf("-->\n")) + "-->\n\n" + Reference.markdown());
  }

  @Test
  void thePublishedSchemaIsCurrent() throws IOException {
    assertCurrent(PAGE.resolveSibling("scenario.schema.json"), JsonSchema.text());
  }

  @Test
  void theManualsScenariosAndTheStarterLoadAndFitTheSchemaAlsoWhenFilledIn(@TempDir Path folder)
      throws IOException {
    List<String> scenarios = new ArrayList<>(List.of(Files.readString(Starter.writeTo(folder))));
    Pattern.compile("(?s)```yaml\n(.*?)```")
        .matcher(Files.readString(PAGE))
        .results()
        .forEach(it -> scenarios.add(it.group(1)));

    assertThat(scenarios).hasSizeGreaterThan(2);
    for (String yaml : scenarios) {
      Experiment experiment = new Workbench(folder).load(yaml);
      assertThat(SCHEMA.validate(yaml, InputFormat.YAML)).isEmpty();
      assertThat(SCHEMA.validate(experiment.yaml(), InputFormat.YAML)).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "delivrey: push",
        "delivery: shove",
        "duration: 60",
        "duration: 60KB",
        "links: {cellular: {rtt: 5m}}",
        "variants: {a: {hoarding: {selecter: lfu}}}",
        "prefetch: {method: markov, alpha: 1%}",
        "stations: {a: {at: [1]}}"
      })
  void theSchemaRefusesWhatTheReaderRefuses(String yaml) {
    assertThat(SCHEMA.validate(yaml, InputFormat.YAML)).isNotEmpty();
  }

  private static void assertCurrent(Path file, String expected) throws IOException {
    if (Boolean.getBoolean("hoardlab.update")) {
      Files.writeString(file, expected);
    }
    assertThat(file).as("run this test with -Dhoardlab.update=true").hasContent(expected);
  }
}
