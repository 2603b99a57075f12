package org.hoardlab.emulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import org.hoardlab.plugin.PluginGuard;
import org.hoardlab.run.Sources;
import org.hoardlab.run.World;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.language.ScenarioFile;

/**
 * A tiny trial that is run first and thrown away. A JVM's first transfer is late by hundreds of
 * milliseconds while it loads and compiles classes, and that must not fall on a measurement.
 */
public final class DryRun {
  /** Stands for the dry run where a trial's place in its experiment is expected. */
  public static final int INDEX = -1;

  private DryRun() {}

  /** The dry run for a cluster of that size, with work for every node. */
  public static World world(int nodes) {
    try (InputStream in = requireNonNull(DryRun.class.getResourceAsStream("dry-run.yaml"))) {
      String yaml =
          new String(in.readAllBytes(), UTF_8).replace("count: 4", "count: " + Math.max(4, nodes))
              + "cluster: {nodes: "
              + nodes
              + "}\n";
      Experiment experiment = ScenarioFile.reload(yaml, Map.of());
      return new World(
          experiment.trials().get(0).scenario(),
          new Sources(experiment),
          PluginGuard.WITHOUT_DEADLINE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
